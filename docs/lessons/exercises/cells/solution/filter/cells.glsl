// Cells: one texel stands for a whole square of the texture.

uniform int cells_size = 12; // [1, 256] the side of a cell, in texels

#pragma nearest

vec3 filter_texture(sampler2D image, vec2 uv) {
    vec2 p = uv * vec2(textureSize(image, 0));
    vec2 corner = floor(p / cells_size) * cells_size;
    return texelFetch(image, ivec2(corner), 0).rgb;
}
