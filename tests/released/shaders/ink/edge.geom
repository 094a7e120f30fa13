// edge: a geometry shader finds each edge between a front and a back face, and draws a quad on it.
//
//     1---2---3      0, 2, 4 are the triangle.
//      \ / \ /       1, 3, 5 are the far corners of its neighbours.
//       0---4
//        \ /
//         5

layout(triangles_adjacency) in;
layout(triangle_strip, max_vertices = 15) out;

#include "lib/quad.glsl"

uniform float edge_width = 3.0;         // [0, 64] in pixels
uniform int edge_joins = 2;             // [none | extend | round] none leaves gaps, extend leaves whiskers
uniform float edge_extend = 0.1;        // [0, 2] [if joins = extend] past each end, as a share of the edge
uniform float edge_depth_bias = 1.0;    // [0, 32] at 0 the surface bites pieces out of the line
uniform bool edge_borders = true;       // ink edges that have only one triangle
uniform bool edge_creases = true;       // ink edges where the surface bends sharply
uniform float edge_crease_angle = 60.0; // [0, 180] [if creases = true] the least bend, in degrees
uniform int edge_hidden = 0;            // [none | dashed] lines behind the surface
uniform bool edge_single_pass = false;  // draw the triangles and their lines in one call

uniform bool closed_mesh;
uniform bool hidden_pass; // the draw that keeps only what fails the depth test

const int EXTEND = 1, ROUND = 2;

// The sign of the projected area. Taken before the divide by w, it holds behind the eye too.
bool faces_eye(int a, int b, int c) {
    vec3 A = gl_in[a].gl_Position.xyw, B = gl_in[b].gl_Position.xyw, C = gl_in[c].gl_Position.xyw;
    return dot(A, cross(B - A, C - A)) > 0.0;
}

vec3 position(int i) {
    return corners[i].vertex.position;
}

vec3 face_normal(int a, int b, int c) {
    return normalize(cross(position(b) - position(a), position(c) - position(a)));
}

// Which line, if any, lies on the edge from e0 to e1. `own` is the triangle's third corner.
int classify(int e0, int far, int e1, int own, bool front, vec3 N) {
    if (position(far) == position(own)) return edge_borders ? BORDER : SURFACE;
    bool bent = edge_creases && dot(N, face_normal(e0, far, e1)) < cos(radians(edge_crease_angle));
    bool may_show = front || !closed_mesh || hidden_pass; // an open mesh shows its back
    if (faces_eye(e0, far, e1) == front) return bent && may_show ? CREASE : SURFACE;
    if (!front) return SURFACE; // the neighbour draws this one
    // A concave fold of a closed mesh is out of sight, but its quad would poke out as a spur.
    bool concave = dot(N, position(far) - position(e0)) > 0.0;
    return concave && closed_mesh && !hidden_pass ? SURFACE : SILHOUETTE;
}

Pen pen_for(int kind, bool front, vec3 N, int e0, int own) {
    float width = hidden_pass ? 0.6 * edge_width : edge_width;
    Pen pen = Pen(kind, width, front ? 1.0 : -1.0, 0.0, 0.0, edge_depth_bias, vec2(0.0));
    if (kind == CREASE) {
        // Each face inks its own half, which climbs with the face so as to stay on top of it.
        pen.width /= 2.0;
        pen.side = -pen.side;
        pen.slope = min(edge_depth_bias, 1.0) * slope_of(front ? N : -N, position(e0), position(own), pen.width);
    }
    if (edge_joins == EXTEND) pen.extend = edge_extend;
    if (edge_joins == ROUND) pen.cap = pen.width + 0.5;
    if (hidden_pass) pen.lift += 4.0 * width; // what only grazes the surface is not hidden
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
        if (kind != SURFACE && edge_width > 0.0)
            emit_quad(corners[e0].vertex, corners[e1].vertex, pen_for(kind, front, N, e0, own));
    }
}
