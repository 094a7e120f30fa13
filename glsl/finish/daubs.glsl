// Daubs: the picture laid down again in overlapping dabs of thick paint, each of one colour.
//
// After Haeberli (1990). Each cell of a grid has one dab, and the highest dab over a pixel wins.

#include "lib/noise.glsl"
#pragma coarse  // the flow is smooth, so the passes that find it may be small
#pragma nearest // and one texel will do for each tap

uniform float daubs_size = 11.0;    // [2, 64] the width of the brush, in pixels
uniform float daubs_variety = 0.12; // [0, 1] how much the mix of paint differs from dab to dab
uniform float daubs_relief = 0.12;  // [0, 1] the ridges that the bristles leave
uniform float daubs_spill = 0.3;    // [0, 2] a dab stops at colours that differ from its own by more than this

vec4 finish(vec2 pixel) {
    vec4 under = picture(pixel), paint = under;
    vec2 on_dab = pixel / daubs_size, top_cell = floor(on_dab);
    float top = -1.0;
    for (int y = -2; y <= 2; y++) for (int x = -2; x <= 2; x++) {
        vec2 cell = floor(pixel / daubs_size) + vec2(x, y);
        float height = hash(cell);
        vec2 centre = (cell + fract(height * vec2(57.0, 733.0))) * daubs_size;
        vec2 along = normalize(previous(centre).xy + 1e-6), offset = (pixel - centre) / daubs_size;
        vec2 at = vec2(dot(offset, along), dot(offset, vec2(-along.y, along.x)));
        vec2 reach = at * at / vec2(4.0, 0.36);
        vec4 color = picture(centre);
        if (dot(reach, reach) < 1.0 && height > top && distance(color.rgb, under.rgb) < daubs_spill) {
            top = height;
            top_cell = cell;
            paint = color;
            on_dab = at;
        }
    }
    vec3 mixing = fract(hash(top_cell + 500.0) * vec3(1.0, 61.0, 947.0)) - 0.5;
    float bristles = noise(on_dab * vec2(0.7, 6.0) + 13.0 * top_cell) - 0.5;
    float ridge = top < 0.0 ? 0.0 : on_dab.y * on_dab.y * on_dab.y * 2.5;
    vec3 color = paint.rgb * (1.0 + daubs_variety * (mixing.x + 0.6 * mixing)) + daubs_relief * (bristles + ridge) * (0.3 + paint.rgb) / 1.3;
    return vec4(color, paint.a);
}
