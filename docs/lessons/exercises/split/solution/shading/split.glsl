// Split: one paint for the light, and one for the shade.

uniform float split_threshold = 0.4; // [0, 1] the least light that counts as lit
uniform float split_dark = 0.5;      // [0, 1] the level of the shade

vec3 shade(Surface s) {
    float is_lit = step(split_threshold, s.lit);
    float level = mix(split_dark, 1.0, is_lit);
    vec3 color = s.base * level;
    return color;
}
