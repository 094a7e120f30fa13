// Creases: a line on each edge where the surface bends sharply.

layout(triangles_adjacency) in;
layout(triangle_strip, max_vertices = 12) out;

#include "lib/plain_line.glsl" // emit_line, and corners[]

uniform float creases_angle = 60.0; // [0, 180] the least bend, in degrees

vec3 position(int i) { // in view space
    return corners[i].vertex.position;
}

vec3 face_normal(vec3 A, vec3 B, vec3 C) {
    vec3 normal = vec3(0.0, 0.0, 1.0); // TODO: of length 1
    return normal;
}

void main() {
    vec3 N = face_normal(position(0), position(2), position(4));
    for (int i = 0; i < 6; i += 2) {
        int next = (i + 2) % 6;
        vec3 other = face_normal(position(i), position(i + 1), position(next));
        bool is_bent = true; // TODO: by more than creases_angle
        if (is_bent) emit_line(corners[i].vertex, corners[next].vertex, 2.0);
    }
}
