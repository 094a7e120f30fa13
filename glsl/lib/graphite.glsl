// Parallel pencil strokes.

#include "lib/math.glsl"
#include "lib/noise.glsl"

// How dark the paper is at p, from 0 to 1. Strokes lie one unit apart.
float graphite(vec2 p, float degrees) {
    vec2 q = rotate(p, -degrees);
    float pixel = max(length(vec2(dFdx(q.y), dFdy(q.y))), 1e-6);
    float row = floor(q.y);
    float along = q.x + 90.0 * hash(vec2(row, degrees));
    float wander = 0.5 * (noise(vec2(along / 9.0, 3.0 * row)) - 0.5);
    float pressure = smoothstep(0.05, 0.75, noise(vec2(along / 6.0, 3.0 * row + 50.0)));
    float from_stroke = abs(fract(q.y) - 0.5 - wander);
    float mark = clamp((0.1 + 0.12 * pressure - from_stroke) / pixel + 0.5, 0.0, 1.0);
    float tooth = 0.65 + 0.5 * noise(4.0 * p); // graphite catches on the paper's high points
    float dark = min(mark * (0.25 + 0.75 * pressure) * tooth, 1.0);
    return mix(dark, 0.24, smoothstep(0.35, 0.6, pixel)); // too fine to draw: the mean tone
}
