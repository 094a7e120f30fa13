// Silhouette: a geometry shader finds each edge between a front and a back face, and draws a quad on it.
//
//     5---4---3      0, 2, 4 are the triangle, anticlockwise.
//      \ / \ /       1, 3, 5 are the far corners of its neighbours.
//       0---2
//        \ /         Read quads.geom first: this is that shader with its flaws cured,
//         1          and with borders and creases.

layout(triangles_adjacency) in;
layout(triangle_strip, max_vertices = 15) out;

#include "lib/quad.glsl"
#pragma shortcut edges // triangles with no silhouette, border or crease need not come here at all

uniform float silhouette_width = 3.0;         // [0, 64] in pixels
uniform int silhouette_joins = 2;             // [none | extend | round] none leaves gaps, extend leaves whiskers
uniform float silhouette_extend = 0.1;        // [0, 2] [if joins = extend] past each end, as a share of the edge
uniform float silhouette_depth_bias = 1.0;    // [0, 32] at 0 the surface bites pieces out of the line
uniform int silhouette_visibility = 0;        // [spine | pixel] what must be in sight: the edge, or each pixel of its quad
uniform float silhouette_speck_size = 0.0;    // [0, 100] smaller loops of line are dropped as noise, in pixels
uniform bool silhouette_borders = true;       // ink edges that have only one triangle
uniform bool silhouette_creases = true;       // ink edges where the surface bends sharply
uniform float silhouette_crease_angle = 60.0; // [0, 180] [if creases = true] the least bend, in degrees
uniform int silhouette_hidden = 0;            // [none | dashed] lines behind the surface
uniform bool silhouette_single_pass = false;  // draw the triangles and their lines in one call

uniform bool closed_mesh;
uniform bool hidden_pass; // the draw that keeps only what fails the depth test
const int EXTEND = 1, ROUND = 2;

vec3 position(int i) {
    return corners[i].vertex.position;
}

vec3 face_normal(int a, int b, int c) {
    return normalize(cross(position(b) - position(a), position(c) - position(a)));
}

// With no divide by w, it holds behind the eye too. A face that is all but edge-on counts as turned
// away: else rounding would decide a plan view, and an outline would break where it only just fails.
bool faces_eye(int a, int b, int c) {
    vec3 A = position(a), B = position(b), C = position(c), middle = (A + B + C) / 3.0;
    float pixels = (distance(A, B) + distance(B, C) + distance(C, A)) / abs(pixel_size(middle));
    return dot(face_normal(a, b, c), towards_eye(middle)) > clamp(1.2 / pixels, 1e-4, 0.02);
}

// Which line, if any, lies on the edge from e0 to e1. `own` is the triangle's third corner.
int classify(int e0, int far, int e1, int own, bool front, vec3 N) {
    if (position(far) == position(e0)) return SURFACE; // the program has struck out a speck
    bool may_show = front || !closed_mesh || hidden_pass; // an open mesh shows its back
    if (position(far) == position(own)) return silhouette_borders && may_show ? BORDER : SURFACE;
    bool bent = silhouette_creases && dot(N, face_normal(e0, far, e1)) < cos(radians(silhouette_crease_angle - 0.01));
    if (faces_eye(e0, far, e1) == front) return bent && may_show ? CREASE : SURFACE;
    if (!front) return SURFACE; // the neighbour draws this one
    // A concave fold of a closed mesh is out of sight, but its quad would poke out as a spur.
    bool concave = dot(N, position(far) - position(e0)) > 0.0;
    return concave && closed_mesh && !hidden_pass ? SURFACE : SILHOUETTE;
}

Pen pen_for(int kind, bool front, vec3 N, int e0, int own) {
    float width = hidden_pass ? 0.6 * silhouette_width : silhouette_width;
    float side = front ? 1.0 : -1.0, lift = silhouette_depth_bias;
    float extend = silhouette_joins == EXTEND ? silhouette_extend : 0.0, cap = 0.0;
    Pen pen = Pen(kind, width, side, extend, cap, lift, vec2(0.0));
    if (kind == CREASE) {
        // Each face inks its own half, which climbs with the face so as to stay on top of it.
        pen.width /= 2.0;
        pen.side = -pen.side;
        pen.slope = min(silhouette_depth_bias, 1.0) * slope_of(front ? N : -N, position(e0), position(own), pen.width);
    }
    if (silhouette_joins == ROUND) pen.cap = pen.width + 0.5;
    if (hidden_pass) pen.lift += 4.0 * width; // what only grazes the surface is not hidden
#ifdef SPINE_TEST
    // Clear of any floor, since the spine test keeps hidden lines hidden. A smooth outline
    // zigzags, so it is lifted only outwards, or it would blot its own surface.
    else if (kind == SILHOUETTE && dot(N, face_normal(e0, e0 + 1, (e0 + 2) % 6)) > 0.8)
        pen.slope = 4.0 * lift * normalize(N.xy + 1e-6);
    else pen.lift *= 16.0 * width + 1.0;
#endif
    return pen;
}

#include "lib/single_pass.glsl"

void main() {
    emit_triangle();
    bool front = faces_eye(0, 2, 4);
    vec3 N = face_normal(0, 2, 4);
    for (int e0 = 0; e0 < 6; e0 += 2) {
        int far = e0 + 1, e1 = (e0 + 2) % 6, own = (e0 + 4) % 6;
        int kind = classify(e0, far, e1, own, front, N);
        if (kind == SURFACE || silhouette_width == 0.0) continue;
#ifdef SPINE_TEST
        int nearer = kind == SILHOUETTE && dot(N, position(far) - position(e0)) > 0.0 ? far : own;
        set_spine(position(e0), position(e1), position(nearer), 0.15 * max(silhouette_depth_bias, 1.0));
#endif
        emit_quad(corners[e0].vertex, corners[e1].vertex, pen_for(kind, front, N, e0, own));
    }
}
