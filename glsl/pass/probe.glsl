// The colour of a probed value.

#include "inspect/probe.glsl"

uniform int probe_components;
uniform vec2 probe_range;
uniform bool probe_exact; // the numbers themselves, for a float target

vec4 probe_result() {
    vec4 value = probe_value;
    probe_value = vec4(NOT_REACHED);
    if (probe_exact) return value;
    // Magenta checks where the shader took another branch.
    ivec2 check = ivec2(gl_FragCoord.xy) / 8;
    if (value.x == NOT_REACHED) return vec4(vec3(0.8, 0.3, 0.8) - 0.15 * float((check.x + check.y) % 2), 1.0);

    vec3 color = (value.rgb - probe_range.x) / (probe_range.y - probe_range.x);
    if (probe_components == 2) color.b = 0.0;
    // A single number that can be negative: blue below 0, black at 0, orange above.
    if (probe_components == 1 && probe_range.x < 0.0 && probe_range.y > 0.0) {
        float share = min(value.x / (value.x < 0.0 ? probe_range.x : probe_range.y), 1.0);
        color = share * (value.x < 0.0 ? vec3(0.2, 0.6, 1.0) : vec3(1.0, 0.65, 0.2));
    }
    return vec4(clamp(color, 0.0, 1.0), 1.0);
}
