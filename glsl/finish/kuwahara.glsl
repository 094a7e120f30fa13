// Kuwahara: oil paint. Each pixel takes the colour of the calmest sectors around it, so edges stay sharp.
//
// The anisotropic form (Kyprianidis, Kang and Döllner, 2009) draws the disc out along the picture's flow.

#include "lib/flow.glsl"
#pragma coarse // the flow is smooth, so the pass that finds it may be small

uniform float kuwahara_radius = 6.0;     // [1, 32] of the brush, in pixels
uniform float kuwahara_sharpness = 8.0;  // [0, 16] how strongly calm sectors win; 0 is a blur
uniform float kuwahara_anisotropy = 1.0; // [0, 4] at 0 the brush is round, and leaves blotches

#ifdef SMALL_RADIUS
const int TAPS = 3; // a small sector has no more pixels than this
#else
const int TAPS = 8;
#endif

vec4 finish(vec2 pixel) {
    vec3 tensor = previous(pixel).xyz;
    vec2 along = flow_direction(tensor);
    float stretch = 1.0 + kuwahara_anisotropy * anisotropy(tensor);
    mat2 ellipse = kuwahara_radius * mat2(along * stretch, vec2(-along.y, along.x) / stretch);

    vec4 centre = picture(pixel), sum = vec4(0.0);
    float total = 0.0;
    for (int sector = 0; sector < 8; sector++) {
        vec4 taps = centre, squares = centre * centre;
        for (int i = 1; i < TAPS; i++) {
            vec2 in_disc = rotate(vec2(i / (TAPS - 1.0), 0.0), 45.0 * (sector + fract(0.618 * i) - 0.5));
            vec4 tap = picture(pixel + ellipse * in_disc);
            taps += tap;
            squares += tap * tap;
        }
        vec4 mean = taps / TAPS, mean_square = squares / TAPS;
        float deviation = sqrt(dot(abs(mean_square - mean * mean).rgb, vec3(1.0)));
        float weight = pow(1.0 + 50.0 * deviation, -kuwahara_sharpness);
        sum += weight * mean;
        total += weight;
    }
    return sum / total;
}
