// Ramp: the artist says where the steps are, and how high.

uniform float ramp_thresholds[3] = float[](0.1, 0.45, 0.6);  // [0, 1] where the tone steps up
uniform float ramp_levels[4] = float[](0.4, 0.55, 0.8, 1.0); // [0, 2] the tones, darkest first

vec3 shade(Surface s) {
    int passed = 0;
    // TODO: count the thresholds that s.lit has reached
    float level = ramp_levels[passed];
    vec3 color = s.base * level;
    return color;
}
