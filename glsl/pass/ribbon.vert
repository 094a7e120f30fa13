// The vertex shader of an ink with `#pragma strokes`. The ribbons are in pixels already.

#include "lib/attributes.glsl"
#include "lib/camera.glsl"
#include "lib/stroke_ribbon.glsl"

out Stroke { Ribbon ribbon; };

void main() {
    ribbon = Ribbon(in_position.z, in_uv, in_color.xy, in_normal.x, in_color.z, in_color.w);
    gl_Position = vec4(vec2(2.0, -2.0) * (in_position.xy / viewport - 0.5), 0.0, 1.0);
}
