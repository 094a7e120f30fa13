// Shadows: one question to the shadow map.

#include "lib/shadow.glsl" // for the uniforms shadow_map and view_to_light

uniform float shadows_bias = 0.02; // [0, 0.3] how much deeper a point may lie, and still be lit

vec3 shade(Surface s) {
    vec3 in_light = (view_to_light * vec4(s.position, 1.0)).xyz; // from -1 to 1
    vec3 in_map = in_light * 0.5 + 0.5;
    float nearest = texture(shadow_map, in_map.xy).r;
    float seen = float(in_map.z - shadows_bias <= nearest);
    vec3 color = s.base * (0.4 + 0.7 * max(dot(s.N, s.L), 0.0) * seen);
    return color;
}
