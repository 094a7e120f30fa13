// Shell: the back faces again, a little larger, in ink.

#include "lib/attributes.glsl"
#include "lib/camera.glsl"

#pragma cull front

uniform float shell_width = 6.0; // [0, 64] in pixels

void main() {
    vec3 position = (model_view * vec4(in_position, 1.0)).xyz;
    vec3 normal = mat3(model_view) * in_welded_normal;
    float push = shell_width * pixel_size(position);
    gl_Position = projection * vec4(position + push * normal, 1.0);
}
