// cage: the back faces again as a thick wireframe. The model hides all of it but the outer half of its outline.
//
// Core profiles refuse glLineWidth above 1, so each edge becomes a quad.

layout(triangles) in;
layout(triangle_strip, max_vertices = 12) out;

#include "lib/quad.glsl"

uniform float cage_width = 3.0; // [0, 64] in pixels

uniform bool closed_mesh;

void main() {
    // OpenGL would cull the quads, not the triangle that they come from, so cull front faces here.
    vec3 A = gl_in[0].gl_Position.xyw, B = gl_in[1].gl_Position.xyw, C = gl_in[2].gl_Position.xyw;
    if (dot(A, cross(B - A, C - A)) > 0.0 || cage_width == 0.0) return;

    // In a solid the wires sink a little, or they would poke through its thin parts like teeth.
    float lift = closed_mesh ? -cage_width : 0.0;
    // Each triangle draws the outer half of its edges; its neighbours draw the other halves.
    Pen pen = Pen(BORDER, cage_width, -1.0, 0.0, cage_width + 0.5, lift, vec2(0.0));
    for (int i = 0; i < 3; i++)
        emit_quad(corners[i].vertex, corners[(i + 1) % 3].vertex, pen);
}
