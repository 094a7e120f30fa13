// For a screen-space ink: which thing is seen at a pixel.

#include "lib/gbuffer.glsl"

uniform sampler2D region_map; // as fine as the G-buffer, with a number in three bytes

// 0 for the background. Each object has a number for each of its materials, and so has each closed solid.
int region_at(vec2 pixel) {
    ivec3 bytes = ivec3(texelFetch(region_map, gbuffer_texel(pixel), 0).rgb * 255.0 + 0.5);
    return bytes.r + 256 * (bytes.g + 256 * bytes.b);
}
