// Ridges: lines along the crests and troughs, where the surface bends more than on either side.
//
// Ohtake, Belyaev and Seidel (2004). The bend is greatest where its slope falls through 0.

layout(triangles) in;
layout(triangle_strip, max_vertices = 4) out;

#include "lib/plain_line.glsl"

uniform float ridges_width = 2.0;     // [0, 16] in pixels
uniform float ridges_threshold = 0.7; // [0, 20] the least bend, in the model's typical one

uniform float typical_curvature;

in vec3 across[];
in float bend[];
in float slope[];

const float SHARP = 16.0; // a broader crest than this allows is too vague to place

void main() {
    vec3 A = corners[0].vertex.position, B = corners[1].vertex.position, C = corners[2].vertex.position;
    if (max(A.z, max(B.z, C.z)) > -near_plane) return;
    vec3 slopes; // with all three corners looking the same way
    for (int i = 0; i < 3; i++) slopes[i] = dot(across[i], across[0]) < 0.0 ? -slope[i] : slope[i];
    vec3 N = cross(B - A, C - A);
    vec3 gradient = cross(N, mat3(C - B, A - C, B - A) * slopes) / dot(N, N);
    float fall = -dot(gradient, across[0]);

    Vertex ends[2] = Vertex[](corners[0].vertex, corners[0].vertex);
    int found = 0;
    float strength = 0.0;
    for (int i = 0; i < 3; i++) {
        int j = (i + 1) % 3;
        if ((slopes[i] < 0.0) == (slopes[j] < 0.0)) continue;
        float t = slopes[i] / (slopes[i] - slopes[j]);
        ends[found].position = mix(corners[i].vertex.position, corners[j].vertex.position, t);
        strength += min(mix(bend[i], bend[j], t), fall / SHARP) / (2.0 * typical_curvature);
        found++;
    }
    float width = ridges_width * smoothstep(ridges_threshold, 1.4 * ridges_threshold + 1e-3, strength);
    if (found == 2 && width > 0.0) emit_line(ends[0], ends[1], width);
}
