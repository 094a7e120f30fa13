// The interpolated vertex, and holes where a material's alpha is low, as around a leaf.

#include "lib/vertex.glsl"

in Stage { Vertex vertex; };

uniform sampler2D cutout_texture; // alpha, and in red whether that reaches cutout_alpha
uniform float cutout_alpha;
uniform int cutout_samples;       // of the target; with 0, the edge is hard at any distance

float cutout_coverage = 1.0;

void cut_out() {
#ifdef CUTOUT
    vec4 texel = texture(cutout_texture, vertex.uv);
    float alpha = texel.a * vertex.color.a;
    // From afar, bars and holes average to one alpha, which would be all solid or all gone.
    vec2 texels = fwidth(vertex.uv * vec2(textureSize(cutout_texture, 0)));
    float afar = smoothstep(2.0, 4.0, max(texels.x, texels.y));
    float edge = clamp((alpha - cutout_alpha + 1e-5) / max(fwidth(alpha), 1e-5) + 0.5, 0.0, 1.0);
    float share = mix(edge, texel.r * step(cutout_alpha, vertex.color.a), afar);
    float dither = fract(dot(floor(gl_FragCoord.xy), vec2(0.7548777, 0.5698403)));
    float solid = cutout_samples == 0 ? step(cutout_alpha, alpha)
                : floor(share * cutout_samples + mix(0.5, 0.99 * dither + 0.005, afar)) / cutout_samples;
#ifdef BLENDED
    cutout_coverage = solid < 1.0 ? alpha : 0.0;
#else
    cutout_coverage = solid;
#endif
    if (cutout_coverage == 0.0) discard;
#endif
}
