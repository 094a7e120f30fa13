// Hull: the model again, a little larger, with only its back faces, in ink. It needs no geometry shader.

#include "lib/attributes.glsl"
#include "lib/camera.glsl"

#pragma cull front

uniform float hull_width = 3.0; // [0, 64] in pixels
uniform int hull_normals = 0;   // [welded | shading] shading normals tear the hull at hard edges

const int WELDED = 0;

void main() {
    vec3 normal = hull_normals == WELDED ? in_welded_normal : in_normal;
    vec3 view_normal = mat3(model_view) * normal;
    vec3 view_position = (model_view * vec4(in_position, 1.0)).xyz;
    // Farther away a pixel covers more, so the push grows and the line keeps its width.
    float push = hull_width * pixel_size(view_position);
    // A wide lens stretches what lies off its axis.
    vec3 V = towards_eye(view_position), aside = view_normal - dot(view_normal, V) * V;
    push *= (length(aside) + 1e-6) / (length(aside.xy - aside.z * V.xy / max(V.z, 0.05)) + 1e-6);
    gl_Position = projection * vec4(view_position + push * view_normal, 1.0);
}
