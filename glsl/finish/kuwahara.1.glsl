// Which way does the picture run around each pixel?

#include "lib/flow.glsl"

vec4 finish(vec2 pixel) {
    vec3 sum = vec3(0.0);
    for (int i = 0; i < 8; i++) // a sunflower spiral fills a disc evenly
        sum += structure_tensor(pixel + rotate(vec2(3.5 * sqrt((i + 0.5) / 8.0), 0.0), 137.5 * i), 1.5);
    return vec4(sum / 8.0, 1.0);
}
