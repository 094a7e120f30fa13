// Crests: a line where the slope of the bend passes through 0.

layout(triangles) in;
layout(triangle_strip, max_vertices = 4) out;

#include "lib/plain_line.glsl" // emit_line, and corners[]

uniform float crests_threshold = 1.3; // [0, 8] the least bend

in vec3 across[];
in float bend[];
in float slope[];

void main() {
    if (bend[0] + bend[1] + bend[2] < 3.0 * crests_threshold) return;
    vec3 slopes = vec3(slope[0], slope[1], slope[2]);
    // TODO: negate the slope of a corner that looks the other way from corner 0

    Vertex ends[2] = Vertex[](corners[0].vertex, corners[0].vertex);
    int found = 0;
    for (int i = 0; i < 3; i++) {
        int j = (i + 1) % 3;
        if ((slopes[i] < 0.0) == (slopes[j] < 0.0)) continue;
        float t = 0.0; // TODO: where the slope is 0
        ends[found].position = mix(corners[i].vertex.position, corners[j].vertex.position, t);
        found++;
    }
    if (found == 2) emit_line(ends[0], ends[1], 3.0);
}
