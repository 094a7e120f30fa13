// Shell: the back faces again, a little larger, in ink.

#include "lib/attributes.glsl"
#include "lib/camera.glsl"

#pragma cull front

uniform float shell_width = 6.0; // [0, 64] in pixels

void main() {
    vec3 position = (model_view * vec4(in_position, 1.0)).xyz;
    vec3 normal = in_normal; // TODO: one that cannot tear, in view space
    float push = 0.0;        // TODO: shell_width pixels, at this distance
    gl_Position = projection * vec4(position + push * normal, 1.0);
}
