// Kernel: each texel becomes a weighted sum of the 3x3 texels around it.

uniform float kernel_weights[9] = float[](1, 0, 0, 0, 0, 0, 0, 0, -1); // [-9, 9] top row first
uniform float kernel_bias = 0.5; // [-1, 1] added to the sum

vec3 filter_texture(sampler2D image, vec2 uv) {
    vec2 texel = 1.0 / vec2(textureSize(image, 0));
    vec3 sum = vec3(0.0);
    for (int i = 0; i < 9; i++) {
        vec2 offset = vec2(i % 3 - 1, 1 - i / 3);
        vec3 tap = textureLod(image, uv + offset * texel, 0.0).rgb;
        sum += kernel_weights[i] * tap;
    }
    return sum + kernel_bias;
}
