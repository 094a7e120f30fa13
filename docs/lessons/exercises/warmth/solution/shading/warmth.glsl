// Warmth: Gooch's blend from cool to warm.

uniform float warmth_blue = 0.55;  // [0, 1] blue on the side away from the light
uniform float warmth_yellow = 0.3; // [0, 1] yellow on the lit side
uniform float warmth_alpha = 0.25; // [0, 1] the object's own colour on the cool side
uniform float warmth_beta = 0.5;   // [0, 1] the object's own colour on the warm side

vec3 shade(Surface s) {
    vec3 cool = vec3(0.0, 0.0, warmth_blue) + warmth_alpha * s.base;
    vec3 warm = vec3(warmth_yellow, warmth_yellow, 0.0) + warmth_beta * s.base;
    float t = (1.0 + dot(s.N, s.L)) / 2.0;
    vec3 color = mix(cool, warm, t);
    return color;
}
