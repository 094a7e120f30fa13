// Hatch: six textures of pen strokes, from dense to sparse, blended by the light.
//
// The built-in six are a tonal art map: Praun, Hoppe, Webb and Finkelstein (2001).

#include "lib/painted_light.glsl"
#include "lib/sharp_texture.glsl"

uniform sampler2DArray hatch_textures; // [image: tonal-art-map] or a folder with 0.png (densest) to 5.png
uniform float hatch_scale = 3.0;       // [0.05, 64] repeats of the textures in one unit of uv
uniform float hatch_tint = 0.0;        // [0, 1] lets the surface's colour show
uniform float hatch_paint = 0.0;       // [0, 1] dark paint gets more strokes
uniform int hatch_mipmaps = 0;         // [drawn | averaged] averaged strokes turn grey far away
uniform int hatch_mapping = 0;         // [auto | uv | triplanar] auto takes the model's uv where it is even

// Layers 0 to 5 have their strokes drawn anew in each mipmap; 6 to 11 have ordinary mipmaps.
vec3 tone(float i, vec2 p) {
    float layer = min(i, 5.0) + 6 * hatch_mipmaps;
    vec3 strokes = sharp_texture(hatch_textures, p, layer);
    return i < 6.0 ? strokes : vec3(1.0);
}

vec3 shade(Surface s) {
    vec2 p = s.uv * hatch_scale;
    float light = painted(s, hatch_paint);
    float i = min(floor(6.0 * light), 5.0);
    float blend = 6.0 * light - i;
    vec3 darker = tone(i, p);
    vec3 lighter = tone(i + 1.0, p);
    vec3 strokes = mix(darker, lighter, blend);
    vec3 color = strokes * mix(vec3(1.0), s.base, hatch_tint) * light_color;
    return color;
}
