// The fragment shader around every shading.

#include "pass/surface.glsl"
#include "pass/ground.glsl"

uniform float material_opacity;

out vec4 frag_color;

void main() {
    frag_color = shade_fragment();
#if defined(BLENDED)
    frag_color.a = material_opacity * cutout_coverage;
#elif defined(CUTOUT)
    frag_color.a = cutout_coverage;
#elif defined(GROUND)
    frag_color.a = 1.0 - smoothstep(0.4, 1.0, ground_distance(vertex.uv));
#endif
}
