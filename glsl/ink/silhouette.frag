// Cuts each quad of the silhouette to shape, and lays the stroke along it.

#include "lib/ink.glsl"
#include "lib/line.glsl"
#include "lib/stroke.glsl"
#ifdef SPINE_TEST
#include "lib/spine_test.glsl"
#endif

uniform sampler2D silhouette_stroke;   // [image: solid | pencil | brush | dashed] a texture along the line; dark is ink
uniform bool silhouette_debug = false; // silhouettes red, borders green, creases blue

uniform bool hidden_pass;

in Line { vec2 at; vec2 tangent; flat vec3 shape; flat int kind; } line;
out vec4 frag_color;

const vec3 DEBUG_COLORS[3] = vec3[](vec3(0.9, 0.1, 0.1), vec3(0.0, 0.65, 0.2), vec3(0.1, 0.3, 1.0));

void main() {
#ifdef SINGLE_PASS
    if (line.kind == SURFACE) {
        frag_color = shade_fragment();
        return;
    }
#endif
    float coverage = line_coverage(line.at, line.shape);
#ifdef SPINE_TEST
    if (!hidden_pass && (is_covered(line.at) || !spine_is_seen(line.at.x))) discard;
#endif
#ifndef SOLID_STROKE
    float width = line.shape.y;
    // Past an end the stroke might go straight on or turn a corner. Only what both would ink is inked.
    vec2 across = vec2(line.at.y, distance_from_edge(line.at, line.shape)) / width;
    vec2 tangent = line.tangent;
    if (line.kind == CREASE) {
        // The two halves of a crease run opposite ways. Turn one round, and give each half the image.
        float way = dot(tangent, vec2(0.92, 0.39)) < 0.0 ? -1.0 : 1.0;
        tangent *= way;
        across = 0.5 + 0.5 * way * across;
        width *= 2.0;
    }
    if (hidden_pass) coverage *= dashes(tangent, 8.0 + 3.0 * width);
    else coverage *= min(stroke_ink(silhouette_stroke, tangent, across.x, width),
                         stroke_ink(silhouette_stroke, tangent, across.y, width));
#endif
    frag_color = inked(silhouette_debug ? DEBUG_COLORS[line.kind - 1] : ink_color, coverage);
}
