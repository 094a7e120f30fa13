// Stipple: dots of one size that stick to the surface. Darker tones get more of them.

#include "lib/camera.glsl"
#include "lib/dots.glsl"
#include "lib/painted_light.glsl"

uniform sampler2D stipple_points;  // [image: blue-noise] where the dots are
uniform float stipple_size = 3.0;  // [1, 32] a dot's diameter, in pixels
uniform float stipple_tint = 0.0;  // [0, 1] lets the surface's colour show
uniform float stipple_paint = 0.0; // [0, 1] dark paint gets more dots
uniform int stipple_mapping = 0;   // [auto | uv | triplanar] auto takes the model's uv where it is even

vec3 shade(Surface s) {
    float cover = clamp(1.0 - painted(s, stipple_paint), 1e-4, 1.0);
    vec2 p = s.uv * 8.0;
    mat2 per_pixel = mat2(dFdx(p), dFdy(p)) + mat2(1e-9 + 1e-5 * length(fwidth(p))); // it must have an inverse
    float tile_area = 1.0 / max(abs(determinant(per_pixel)), 1e-12); // in pixels: it grows as the model nears
    float radius = 0.5 * stipple_size * pixel_scale;
    float crowding = cover + 1.15 * pow(cover, 8.0); // crowded dots overlap
    float count = crowding * tile_area / (PI * radius * radius);
    float ink = dots(stipple_points, p, inverse(per_pixel), count, radius);
    vec3 color = (1.0 - ink) * mix(vec3(1.0), s.base, stipple_tint) * light_color;
    return color;
}
