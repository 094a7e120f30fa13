// Pen: long, smooth, tapered strokes along outlines, creases and the folds that explain a shape.
//
// No shader can know how long its line is, so inkpot chains the lines first, and drops the short ones.

#include "lib/camera.glsl"
#include "lib/ink.glsl"
#include "lib/stroke_ribbon.glsl"

#pragma strokes

uniform float pen_width = 2.6;         // [0, 32] of an outline, in pixels
uniform float pen_taper = 14.0;        // [0, 200] a loose end narrows over this many pixels
uniform float pen_shortest = 20.0;     // [0, 200] shorter strokes are dropped, in pixels
uniform float pen_steadiness = 2.0;    // [0, 16] strokes are smoothed over this many pixels
uniform float pen_smoothing = 8.0;     // [0, 32] curvature is blurred over this many pixels
uniform float pen_threshold = 1.0;     // [0.1, 20] higher keeps only the surest inner lines
uniform float pen_crease_angle = 42.0; // [0, 180] the least bend of a crease, in degrees
uniform int pen_hidden = 0;            // [none | dashed] a machined part's hidden edges, unless they would tangle

in Stroke { Ribbon ribbon; };
out vec4 frag_color;

void main() {
    vec2 from_tips = clamp(ribbon.to_ends / max(pen_taper, 1e-3), 0.0, 1.0);
    vec2 pressures = mix(vec2(1.0), 0.2 + 0.8 * sqrt(from_tips), ribbon.is_loose);
    float inner = mix(0.5, 0.75, smoothstep(0.5, 3.0, ribbon.strength) - ribbon.is_hidden);
    float width = pen_width * min(pressures.x, pressures.y) * mix(inner, 1.0, ribbon.is_outline);

    float past_end = max(-min(ribbon.to_ends.x, ribbon.to_ends.y), 0.0);
    past_end = max(past_end, ribbon.is_hidden * (abs(mod(ribbon.to_ends.x, 11.0) - 5.5) - 2.5)); // of a dash
    float away = length(vec2(ribbon.across, past_end));
    float coverage = clamp((width / 2.0 - away) * pixel_scale + 0.5, 0.0, min(width * pixel_scale, 1.0));
    if (coverage == 0.0) discard;
    frag_color = vec4(ink_color, coverage);
}
