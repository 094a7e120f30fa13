// The spine test (Cole and Finkelstein, 2010): asks whether the edge can be seen, not this pixel of its quad.

#include "lib/screen.glsl"

uniform sampler2D scene_depth;  // of the model alone
uniform vec2 scene_depth_shift; // its samples are not at the pixels' centres

flat in mat3 spine_face; // the edge's two ends, and a corner of its face: pixels, and depth

// How many pixels p lies behind the surface that is seen there.
float buried(vec3 p) {
    float stored = textureLod(scene_depth, p.xy / viewport + 0.5 + scene_depth_shift, 0.0).r;
    float depth = linear_depth(p.z), nearest = linear_depth(2.0 * stored - 1.0);
    return (depth - nearest - 3e-6) / pixel_size(vec3(0.0, 0.0, -depth));
}

// `along` is in pixels from the edge's start. The buffer is blurred right on an edge, so look to each side.
bool spine_is_seen(float along) {
    vec3 start = spine_face[0], edge = spine_face[1] - start, side = spine_face[2] - start;
    float span = max(length(edge.xy), 1e-4), margin = min(2.0 / span, 0.5);
    float t = clamp(along / span, margin, 1.0 - margin), skew = dot(side.xy, edge.xy) / (span * span);
    vec2 up = side.xy - skew * edge.xy;
    float height = max(length(up), 1e-4) * pixel_scale, share = min(1.5 / height, 1.0);

    vec3 on_face = start + edge * clamp(t - share * skew, margin, 1.0 - margin) + side * share;
    vec3 spine = start + edge * t, out_step = vec3(-1.2 * up / height, 0.0);
    float beside = buried(spine + out_step), farther = buried(spine + 2.0 * out_step);
    bool has_gap = beside < -3.0 && 2.0 * beside - farther < 0.0; // and not just a wall that slants away
    return buried(on_face) <= 0.0 || has_gap;
}

// Whether something stands in front of this pixel. A floor that slopes up from the edge does not
// count. `at` is in pixels along the edge and away from it.
bool is_covered(vec2 at) {
    vec3 edge = spine_face[1] - spine_face[0];
    vec3 spine = spine_face[0] + edge * clamp(at.x / max(length(edge.xy), 1e-4), 0.0, 1.0);
    vec2 outward = vec2(dFdx(at.y), dFdy(at.y)) * pixel_scale;
    vec2 offset = screen_pixel() - spine.xy;
    offset += outward * max(2.0 - length(offset), 0.0); // clear of the blur
    float away = max(length(offset), 1.0);
    float rise = buried(spine + vec3(offset, 0.0));
    float slope = rise - buried(spine + vec3(offset * (1.0 - 1.0 / away), 0.0));
    return rise > (1.3 * max(slope, 0.0) + 0.25) * away + 0.4;
}
