// Pencil: the anime shading under two sets of strokes that are laid out on the screen.

#include "lib/graphite.glsl"
#include "lib/painted_light.glsl"
#include "lib/screen.glsl"
#define shade anime // borrow that shading under another name
#include "shading/anime.glsl"
#undef shade

uniform int pencil_anchor = 2;      // [screen | depth | object] what the strokes hold on to
uniform float pencil_spacing = 5.0; // [2, 64] pixels between strokes
uniform float pencil_angle = 50.0;  // [-180, 180] slant of the strokes, in degrees
uniform float pencil_dark = 0.85;   // [0, 1] pressure in the shadows
uniform float pencil_light = 0.35;  // [0, 1] pressure elsewhere
uniform float pencil_wash = 1.0;    // [0, 1] how much of the anime colour lies under the strokes
uniform float pencil_paint = 0.0;   // [0, 1] dark paint gets more strokes, and the wash is grey

const int DEPTH = 1, OBJECT = 2;

vec3 shade(Surface s) {
    vec3 centre = model_centre();
    vec2 p = screen_pixel(); // left at this, the model slides behind a shower door
    if (pencil_anchor == DEPTH) p -= to_pixels(vec3(centre.xy, s.position.z));
    float size = 2.2 / (pixel_size(centre) * min(viewport.x, viewport.y)); // about 1 when the model fits
    if (pencil_anchor == OBJECT) p = (p - to_pixels(centre)) / size;
    p /= pencil_spacing;

    s.lit = painted(s, pencil_paint);
    s.base = mix(s.base, vec3(smoothstep(-0.2, 0.55, luminance(s.base))), pencil_paint);
    float shadow = 1.0 - smoothstep(0.1, 0.4, s.lit);
    float sparse = graphite(p, pencil_angle) * pencil_light * (1.0 - smoothstep(0.6, 0.9, s.lit));
    float dense = graphite(1.4 * p, pencil_angle - 25.0) * pencil_dark * shadow;
    vec3 under = mix(vec3(1.0), min(anime(s), 1.0), pencil_wash);
    vec3 color = under * (1.0 - sparse * (1.0 + shadow)) * (1.0 - dense);
    return color;
}
