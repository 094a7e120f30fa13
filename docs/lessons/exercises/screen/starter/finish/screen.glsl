// Screen: a printer's dots, in black alone.

#include "lib/math.glsl"

uniform float screen_size = 10.0; // [3, 64] the side of a cell, in pixels

vec4 finish(vec2 pixel) {
    vec2 p = pixel / screen_size;
    vec2 centre = floor(p) + 0.5;
    float amount = 1.0 - luminance(picture(centre * screen_size).rgb);
    float radius = 0.25; // TODO: so that the dot covers `amount` of its cell
    float paper = step(radius, distance(p, centre));
    return vec4(vec3(paper), 1.0);
}
