// Percentage-closer soft shadows (Fernando, 2005), for lib/shadow.glsl: find how far away the cause
// of a shadow is, and filter the more widely the farther.

const int SOFT_TAPS = 16;

// The share of a spiral of taps that is in shadow, and the sum of the distances to what shades them.
vec2 shaded_taps(vec3 in_map, vec2 slope, float bias, float radius) {
    vec2 sum = vec2(0.0), arm = radius * vec2(1.0, 0.0);
    for (int i = 0; i < SOFT_TAPS; i++) {
        arm = mat2(-0.7374, 0.6755, -0.6755, -0.7374) * arm; // by the golden angle
        vec2 offset = arm * sqrt((i + 0.5) / SOFT_TAPS), tap = in_map.xy + offset;
        float gap = min(in_map.z + dot(slope, offset), 1.0) - bias - textureLod(shadow_map, tap, 0.0).r;
        if (gap > 0.0 && tap == clamp(tap, 0.0, 1.0)) sum += vec2(smoothstep(0.0, radius, gap), gap);
    }
    return sum / SOFT_TAPS;
}

float soft_visibility(vec3 in_map, float bias, float NoL) {
    vec3 plane = cross(dFdx(in_map), dFdy(in_map)); // the taps follow the surface, or it would shade itself
    vec2 slope = clamp(-plane.xy * plane.z / max(plane.z * plane.z, 1e-30), -2.0, 2.0);
    // Where the light grazes a curve, that plane holds for only a little way.
    float curved = min(fwidth(NoL) / max(length(fwidth(in_map.xy)), 1e-9), 1.0);
    float doubt = curved * clamp(1.2 / max(NoL, 0.1) - 2.0, 0.0, 8.0);
    vec2 found = shaded_taps(in_map, slope, bias + doubt * 0.25 * shadow_softness, 0.25 * shadow_softness);
    if (found.x == 0.0) return 1.0;
    float radius = clamp(found.y / found.x, 0.02, 0.25) * shadow_softness;
    return 1.0 - shaded_taps(in_map, slope, bias + doubt * radius, radius).x;
}
