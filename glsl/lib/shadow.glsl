// Shadow mapping (Williams, 1978), softened by percentage-closer filtering (Reeves et al., 1987).

uniform float shadow_slope_bias = 0.01; // [0, 0.2] more bias where the light grazes the surface
uniform float shadow_min_bias = 0.001;  // [0, 0.2] the least bias; with both at 0 a surface shadows itself
uniform float shadow_softness = 0.0;    // [0, 0.5] the size of the light: a shadow blurs with distance from its cause

uniform sampler2D shadow_map;
uniform mat4 view_to_light;

#include "lib/soft_shadow.glsl"

// The share of 3x3 taps in which the light sees nothing nearer than this point.
float shadow_visibility(vec3 view_position, float NoL) {
    vec3 in_map = (view_to_light * vec4(view_position, 1.0)).xyz * 0.5 + 0.5;
    float bias = max(shadow_slope_bias * (1.0 - NoL), shadow_min_bias);
#ifdef SOFT_SHADOWS
    return soft_visibility(in_map, bias, NoL);
#endif
    ivec2 size = textureSize(shadow_map, 0);
    ivec2 centre = ivec2(floor(in_map.xy * vec2(size)));
    if (centre != clamp(centre, ivec2(1), size - 2)) return 1.0; // beside the model

    float lit_taps = 0.0;
    for (int y = -1; y <= 1; y++)
        for (int x = -1; x <= 1; x++) {
            float nearest = texelFetch(shadow_map, centre + ivec2(x, y), 0).r;
            lit_taps += float(min(in_map.z, 1.0) - bias <= nearest);
        }
    return lit_taps / 9.0;
}
