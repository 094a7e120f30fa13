// Facing: which edges lie between a front face and a back face?
//
//     5---4---3    0, 2, 4: the triangle, anticlockwise
//      \ / \ /     1, 3, 5: the far corners of its neighbours
//       0---2
//        \ /
//         1

layout(triangles_adjacency) in;
layout(triangle_strip, max_vertices = 12) out;

#include "lib/plain_line.glsl" // emit_line, and corners[]

uniform float facing_width = 4.0; // [0, 64] in pixels

vec3 ndc(int i) {
    return gl_in[i].gl_Position.xyz / gl_in[i].gl_Position.w;
}

bool front(vec3 A, vec3 B, vec3 C) {
    float twice_area = 1.0; // TODO: signed, on the screen
    return twice_area > 0.0;
}

void main() {
    if (!front(ndc(0), ndc(2), ndc(4))) return;
    for (int i = 0; i < 6; i += 2) {
        int next = (i + 2) % 6;
        bool is_edge = true; // TODO: the neighbour faces away
        if (is_edge) emit_line(corners[i].vertex, corners[next].vertex, facing_width);
    }
}
