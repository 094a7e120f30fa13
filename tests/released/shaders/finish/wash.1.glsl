// The wash: its edges wobble over the paper's bumps, and here and there they bleed.

#include "lib/math.glsl"
#include "lib/noise.glsl"

uniform float wash_wobble = 3.0; // [0, 32] how far edges stray, in pixels
uniform float wash_bleed = 5.0;  // [0, 32] how far wet colour runs, in pixels

vec4 finish(vec2 pixel) {
    vec2 stray = vec2(clouds(pixel / 22.0), clouds(pixel / 22.0 + 91.0)) * 2.0 - 1.0;
    vec2 p = pixel + 1.5 * wash_wobble * stray;
    float wetness = smoothstep(0.5, 0.75, noise(pixel / 70.0 + 33.0));
    float reach = wash_bleed * wetness * (0.4 + 1.2 * noise(pixel / 3.0));
    vec4 sum = vec4(0.0);
    for (int i = 0; i < 12; i++) // a sunflower spiral fills a disc evenly
        sum += picture(p + rotate(vec2(reach * sqrt((i + 0.5) / 12.0), 0.0), 137.5 * i));
    return sum / 12.0;
}
