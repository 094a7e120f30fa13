// Phong: the realistic baseline, with a Blinn-Phong highlight, a Fresnel rim, tone mapping and gamma.

#include "lib/light.glsl"

uniform float phong_ambient = 0.3;    // [0, 2] light that reaches every surface
uniform float phong_sky = 0.0;        // [0, 1] more of that comes from above, so that shade has form too
uniform float phong_specular = 0.5;   // [0, 4] brightness of the highlight
uniform float phong_shininess = 32.0; // [1, 1024] higher makes the highlight smaller
uniform float phong_rim = 0.3;        // [0, 4] glow along the lit outline
uniform float phong_white = 1.3;      // [0.1, 16] the light that maps to white; 1 just clips
uniform float phong_gamma = 2.2;      // [0.2, 5] 1 adds light as if the screen were linear

vec3 shade(Surface s) {
    vec3 albedo = pow(max(s.base, 0.0), vec3(phong_gamma));
    float ambient = phong_ambient * (1.0 + phong_sky * dot(s.N, vec3(0.0, 0.8, 0.6)));
    vec3 diffuse = albedo * (ambient + s.lit * light_color);
    vec3 mapped = reinhard(diffuse, phong_white);
    float highlight = phong_specular * glint(s, phong_shininess);
    float rim = phong_rim * fresnel(s) * s.lit;
    vec3 linear = mapped + (highlight + rim) * light_color;
    vec3 color = pow(linear, vec3(1.0 / phong_gamma));
    return color;
}
