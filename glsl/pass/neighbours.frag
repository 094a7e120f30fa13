// Colours the picked triangle and its corners red, and its neighbours and their far corners green.

#include "lib/camera.glsl"

uniform sampler2D digits;

in vec3 weights;
flat in int number;
out vec4 frag_color;

const vec3 OWN = vec3(0.85, 0.12, 0.2), NEIGHBOUR = vec3(0.0, 0.5, 0.36);

void main() {
    vec3 pixels = weights / max(fwidth(weights), 1e-9);
    float outline = clamp(1.2 * pixel_scale - min(pixels.x, min(pixels.y, pixels.z)) + 0.5, 0.0, 1.0);
    float digit = texture(digits, vec2((number + 0.5 + 0.5 * weights.x) / 6.0, 0.5 + 0.5 * weights.y)).r;
    float radius = length(weights.xy);
    float disc = clamp((1.0 - radius) / max(fwidth(radius), 1e-9), 0.0, 1.0);

    if (number < 0) frag_color = mix(vec4(number == -1 ? OWN : NEIGHBOUR, 0.65), vec4(1.0), outline);
    else frag_color = vec4(mix(number % 2 == 0 ? OWN : NEIGHBOUR, vec3(1.0), digit), disc);
}
