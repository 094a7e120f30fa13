// Lays an image along a line. Each quad is drawn alone and knows nothing of the line's length so
// far, so the place in the image comes from the place on the screen, which neighbours agree on.

#include "lib/math.glsl"
#include "lib/screen.glsl"

// From 0 to 1 in each period. A level line counts pixels in x, an upright one in y. Between them
// the two counts are mixed as angles, like hands of a clock, so that neither jumps.
float stroke_phase(vec2 tangent, float period) {
    vec2 p = screen_pixel() - to_pixels(model_centre()); // so that strokes move with the model
    vec2 angles = 2.0 * PI * sign(tangent) * p / period;
    vec2 weights = tangent * tangent * tangent * tangent;
    return atan(dot(weights, sin(angles)), dot(weights, cos(angles)) + 1e-9) / (2.0 * PI);
}

// 1 for ink. `across` goes from 0 to 1 over the line's width.
float stroke_ink(sampler2D image, vec2 tangent, float across, float width) {
    vec2 size = vec2(textureSize(image, 0));
    float u = stroke_phase(tangent, width * size.x / size.y);
    float level = max(log2(size.y / (width * pixel_scale)) - 0.5, 0.0);
    float margin = min(0.5 * exp2(ceil(level)) / size.y, 0.5); // or the top row wraps to the bottom
    vec4 texel = textureLod(image, vec2(u, clamp(across, margin, 1.0 - margin)), level);
    return (1.0 - luminance(texel.rgb)) * texel.a;
}

float dashes(vec2 tangent, float period) {
    float from_middle = abs(stroke_phase(tangent, period)) * period;
    return clamp((0.3 * period - from_middle) * pixel_scale + 0.5, 0.0, 1.0);
}
