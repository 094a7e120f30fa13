// For geometry shaders: turns an edge into a quad that has its width in pixels.

#include "lib/line.glsl"
#include "lib/vertex.glsl"

in Stage { Vertex vertex; } corners[];
out Line { vec2 at; vec2 tangent; flat vec3 shape; flat int kind; } line;

const mat4 onlooker = mat4(1.0); // only for shaders that still multiply by it

// Behind the eye the perspective divide gives nonsense, so slide p along its edge to the near plane.
vec3 clip_to_near(vec3 p, vec3 other) {
    return p.z <= -near_plane ? p : mix(p, other, (-near_plane - p.z) / (other.z - p.z));
}

// The depth of p, moved `lift` pixels towards the eye. Only the depth changes, so the line stays put.
float lifted_depth(vec3 p, float lift) {
    float z = min(p.z + lift * pixel_size(p), -1.001 * near_plane);
    vec4 clip = projection * vec4(p.xy, z, 1.0);
    return clip.z / clip.w;
}

// How many pixels nearer a face comes for each pixel on screen, with a margin. A face seen nearly
// edge-on counts only as far as it reaches, or its line would come through what lies in front.
vec2 slope_of(vec3 N, vec3 on_edge, vec3 third_corner, float width) {
    float tan_theta = length(N.xy) / max(dot(N, towards_eye(on_edge)), 1e-3);
    float rise = (third_corner.z - on_edge.z) / pixel_size(on_edge);
    return -normalize(N.xy + 1e-6) * min(1.25 * tan_theta, clamp(rise / (width + 2.0), 2.5, 16.0));
}

// The way that a stroke runs. Edges zigzag along a smooth outline, but normals do not.
vec2 stroke_tangent(Vertex v, vec2 along, int kind) {
    bool on_outline = kind == SILHOUETTE && abs(dot(v.normal, towards_eye(v.position))) < 0.4;
    return on_outline ? normalize(vec2(-v.normal.y, v.normal.x) + 1e-6) : along;
}

#ifdef SPINE_TEST
flat out mat3 spine_face; // for lib/spine_test.glsl
mat3 next_spine_face;
uniform bool multisampled;

// Call it before emit_quad, with the edge's ends and its face's third corner.
void set_spine(vec3 a, vec3 b, vec3 third, float lift) {
    // Most triangles are half of a rectangle, whose corner beside `a` is the better guide.
    if (distance(third, b) < distance(third, a)) third += a - b;
    vec3 e0 = clip_to_near(a, b);
    mat3 face = mat3(e0, clip_to_near(b, a), clip_to_near(third, e0));
    for (int i = 0; i < 3; i++) next_spine_face[i] = vec3(to_pixels(face[i]), lifted_depth(face[i], lift));
}
#endif

// One corner: `offset` pixels from the end p, at that end's own depth.
void emit_corner(vec3 p, vec2 offset, vec2 at, vec2 tangent, float span, Pen pen) {
    float depth = lifted_depth(p, pen.lift + max(dot(pen.slope, offset), 0.0));
    gl_Position = vec4((to_pixels(p) + offset) * 2.0 / viewport, depth, 1.0);
    line.at = at;
    line.tangent = tangent;
    line.shape = vec3(span, pen.width, pen.cap);
    line.kind = pen.kind;
#ifdef SPINE_TEST
    spine_face = next_spine_face;
#endif
    EmitVertex();
}

void emit_quad(Vertex a, Vertex b, Pen pen) {
    if (min(a.position.z, b.position.z) > -near_plane) return;
    vec3 e0 = clip_to_near(a.position, b.position);
    vec3 e1 = clip_to_near(b.position, a.position);

    float span = distance(to_pixels(e0), to_pixels(e1));
    vec2 along = (to_pixels(e1) - to_pixels(e0)) / max(span, 1e-6);
    vec2 n = pen.side * vec2(along.y, -along.x);
    float ext = pen.extend * span + pen.cap;
    // A little extra on both sides: against cracks within, and for anti-aliasing without.
    float inner = -0.25 / pixel_scale, outer = pen.width + 1.0 / pixel_scale;
#ifdef SPINE_TEST
    if (!multisampled) { // no fringe is drawn, so spare it the test
        outer = pen.width + 0.05;
        ext -= max(pen.cap - outer, 0.0);
    }
#endif

    vec2 t0 = stroke_tangent(a, along, pen.kind), t1 = stroke_tangent(b, along, pen.kind);
    for (int corner = 0; corner < 4; corner++) {
        bool at_start = corner < 2;
        float past = at_start ? -ext : ext, away = corner % 2 == 0 ? inner : outer;
        vec2 offset = away * n + past * along;
        vec2 at = vec2(at_start ? past : span + past, away);
        emit_corner(at_start ? e0 : e1, offset, at, at_start ? t0 : t1, span, pen);
    }
    EndPrimitive();
}
