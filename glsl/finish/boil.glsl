// Boil: the picture wobbles, and gets a new wobble a few times a second, as if traced again by hand.

#include "lib/noise.glsl"

uniform float time;              // in seconds: with no default, it gets the setting `time`
uniform float boil_amount = 2.0; // [0, 16] how far a line strays, in pixels
uniform float boil_size = 22.0;  // [2, 200] the length of one wobble, in pixels
uniform float boil_rate = 8.0;   // [0, 60] new drawings a second
uniform int boil_drawings = 4;   // [1, 64] after this many, the first comes again

vec4 finish(vec2 pixel) {
    float drawing = mod(floor(time * boil_rate + 0.001), float(boil_drawings));
    vec2 p = pixel / boil_size + 37.0 * drawing; // far from where the last drawing read the noise
    vec2 wobble = 2.0 * vec2(noise(p), noise(p + 101.5)) - 1.0;
    return picture(pixel + boil_amount * wobble);
}
