// Shiver: lines that boil. The wobble holds still, and then jumps to a new one.

#include "lib/noise.glsl"

uniform float time;
uniform float shiver_rate = 6.0; // [1, 30] new drawings a second

vec4 finish(vec2 pixel) {
    float drawing = 0.0; // TODO: 0 for the first drawing, then 1, 2 and so on
    vec2 p = pixel / 30.0 + 37.0 * drawing;
    vec2 wobble = 2.0 * vec2(noise(p), noise(p + 101.5)) - 1.0;
    return picture(pixel + 7.0 * wobble);
}
