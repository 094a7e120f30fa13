// Mosaic: the whole picture in large pixels, with a palette of sixteen colours.

uniform float mosaic_size = 8.0;   // [1, 128] the side of a large pixel
uniform float mosaic_dither = 0.1; // [0, 1] mixes neighbouring colours in a pattern, to fake those between
uniform int mosaic_levels = 0;     // [0, 32] from 2 up, keeps the picture's own colours, with so many levels of light

const int PALETTE[16] = int[](
    0x14121c, 0x4a4458, 0x8d8a99, 0xcfcbc8, 0xffffff, 0x5c2a26, 0xa8402c, 0xe8683c,
    0xf7a95c, 0xf9e38a, 0x9cc44e, 0x3c7f48, 0x21355e, 0x3b76bd, 0x7fcbdc, 0xd985a8);
const int BAYER[4] = int[](0, 2, 3, 1);

vec4 finish(vec2 pixel) {
    vec2 cell = floor(pixel / mosaic_size);
    if (mosaic_levels > 1) {
        // A sprite has no blended edges. Of three taps, the first stands unless it is the blend of the others.
        vec2 middle = (floor((cell + 0.5) * mosaic_size * pixel_scale) + 0.5) / pixel_scale;
        vec4 own = picture(middle), a = picture(middle - 1.0 / pixel_scale), b = picture(middle + 1.0 / pixel_scale);
        if (distance(own, a) > 0.1 && distance(own, b) > 0.1) own = length(a.rgb) < length(b.rgb) ? a : b;
        float light = max(own.r, max(own.g, max(own.b, 1e-3))), steps = mosaic_levels - 1;
        return vec4(own.rgb / light * floor(light * steps + 0.5) / steps, step(0.5, own.a));
    }
    vec4 mean = vec4(0.0);
    for (int i = 0; i < 9; i++) mean += picture((cell + (vec2(i % 3, i / 3) + 0.5) / 3.0) * mosaic_size) / 9.0;
    float nudge = (BAYER[int(cell.x) % 2 + int(cell.y) % 2 * 2] - 1.5) / 3.0;
    vec3 wanted = mean.rgb + mosaic_dither * nudge * mean.a;

    vec3 best = vec3(9.0);
    for (int i = 0; i < 16; i++) {
        vec3 color = vec3((ivec3(PALETTE[i]) >> ivec3(16, 8, 0)) & 255) / 255.0;
        if (distance(color, wanted) < distance(best, wanted)) best = color;
    }
    return vec4(best, step(0.5, mean.a));
}
