// wash: pigment that gathers at the edge of a wash, settles in the grain and dries unevenly.
//
// After Bousseau, Kaplan, Thollot and Sillion (2006).

#include "lib/math.glsl"
#include "lib/noise.glsl"

uniform sampler2D wash_grain;         // [image: grain] the paper that the pigment settles in
uniform float wash_edges = 1.0;       // [0, 4] darkening at the edge of a wash
uniform float wash_granulation = 0.6; // [0, 4] how much pigment settles in the grain
uniform float wash_turbulence = 0.7;  // [0, 4] how unevenly the wash dries
uniform float wash_water = 0.2;       // [0, 1] thins all the paint

vec4 finish(vec2 pixel) {
    vec4 wash = previous(pixel);
    float edge = 0.0; // how much paler it is nearby
    for (int i = 0; i < 10; i++) {
        vec3 nearby = previous(pixel + rotate(vec2(1.0 + 0.45 * i, 0.0), 137.5 * i)).rgb;
        edge += min(5.0 * max(luminance(nearby - wash.rgb), 0.0), 1.0) / 4.0;
    }
    vec2 on_paper = pixel / vec2(textureSize(wash_grain, 0));
    float hollow = textureLod(wash_grain, on_paper, 16.0).r - texture(wash_grain, on_paper).r;
    float flow = clouds(pixel / 90.0) - 0.5;
    float extra = wash_edges * edge + 12.0 * wash_granulation * hollow + 2.0 * wash_turbulence * flow;
    // Twice the pigment is the same filter twice, so density is a power. Bare paper has none.
    float density = mix(1.0, (1.0 - wash_water) * max(1.0 + extra, 0.1), wash.a);
    return vec4(pow(clamp(wash.rgb, 0.01, 1.0), vec3(density)), wash.a);
}
