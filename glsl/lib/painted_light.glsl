// For shadings that have only black ink, and so must show dark paint as they show shade.

#include "lib/math.glsl"

// The light that comes back from the surface. At an `amount` of 0, all paint counts as white.
float painted(Surface s, float amount) {
    return s.lit * mix(1.0, smoothstep(0.0, 0.55, luminance(s.base)), amount);
}
