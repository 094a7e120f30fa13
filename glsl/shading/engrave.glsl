// Engrave: Dürer's cross-hatching with no texture. Each darker tone adds a layer of lines.

#include "lib/antialias.glsl"
#include "lib/painted_light.glsl"

uniform float engrave_scale = 6.0; // [0.05, 64] higher makes the lines finer
uniform float engrave_thresholds[6] = float[](0.12, 0.30, 0.45, 0.60, 0.75, 0.88); // [0, 1] the tone at which each layer starts
uniform float engrave_duty[6] = float[](0.5, 0.5, 0.5, 0.5, 0.35, 0.35);           // [0, 1] each layer's share of ink
uniform float engrave_paint = 0.0; // [0, 1] dark paint gets more lines, in place of its colour
uniform int engrave_mapping = 0;   // [auto | uv | triplanar] lines stretch with the uv; triplanar evens them

const float ANGLE[6] = float[](0.0, 90.0, 45.0, -45.0, 0.0, 45.0);
const float FREQUENCY[6] = float[](15.0, 15.0, 15.0, 15.0, 22.0, 22.0);

vec3 shade(Surface s) {
    float tone = 1.0 - painted(s, engrave_paint);
    vec2 p = s.uv * engrave_scale;
    float layers = 1.0;
    for (int i = 0; i < 6; i++) {
        float lines = soft_stripes(engrave_duty[i], rotate(p, ANGLE[i]).y * FREQUENCY[i]);
        layers *= mix(1.0, lines, soft_step(engrave_thresholds[i], tone));
    }
    vec3 base = mix(s.base, vec3(1.0), engrave_paint);
    vec3 ink = 0.15 * base;
    vec3 paper = base * mix(0.3 + 0.7 * s.lit * light_color, light_color, engrave_paint);
    vec3 color = mix(ink, paper, layers);
    return color;
}
