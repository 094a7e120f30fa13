// strokes: six textures of pen strokes, from dense to sparse, blended by the light.
//
// The built-in six are a tonal art map: Praun, Hoppe, Webb and Finkelstein (2001).

#include "lib/sharp_texture.glsl"

uniform sampler2DArray strokes_textures; // [image: tonal-art-map] or a folder with 0.png (densest) to 5.png
uniform float strokes_scale = 3.0;       // [0.05, 64] repeats of the textures in one unit of uv
uniform float strokes_tint = 0.0;        // [0, 1] lets the surface's colour show
uniform int strokes_mipmaps = 0;         // [drawn | averaged] averaged strokes turn grey far away
uniform int strokes_mapping = 0;         // [auto | uv | triplanar] auto takes the model's uv where it is even

// Layers 0 to 5 have their strokes drawn anew in each mipmap; 6 to 11 have ordinary mipmaps.
vec3 tone(float i, vec2 p) {
    float layer = min(i, 5.0) + 6 * strokes_mipmaps;
    vec3 strokes = sharp_texture(strokes_textures, p, layer);
    return i < 6.0 ? strokes : vec3(1.0);
}

vec3 shade(Surface s) {
    vec2 p = s.uv * strokes_scale;
    float i = min(floor(6.0 * s.lit), 5.0);
    float blend = 6.0 * s.lit - i;
    vec3 darker = tone(i, p);
    vec3 lighter = tone(i + 1.0, p);
    vec3 strokes = mix(darker, lighter, blend);
    vec3 color = strokes * mix(vec3(1.0), s.base, strokes_tint) * light_color;
    return color;
}
