// The fragment shader around every screen-space ink.

uniform sampler2D gbuffer_owners;
uniform float style;

out vec4 frag_color;

// A line between two objects belongs to the nearer.
bool is_ours(vec2 pixel) {
    vec2 nearest = pixel;
    for (int y = -1; y <= 1; y++)
        for (int x = -1; x <= 1; x++)
            if (depth_at(pixel + vec2(x, y)) < depth_at(nearest)) nearest = pixel + vec2(x, y);
    return abs(255.0 * texelFetch(gbuffer_owners, gbuffer_texel(nearest), 0).r - style) < 0.5;
}

void main() {
    // The stencil stays whole inside the buffer, so the picture's border is no edge.
    vec2 margin = vec2(tap_spacing + 0.5), size = vec2(textureSize(gbuffer, 0));
    vec2 pixel = min(max(gl_FragCoord.xy, margin), size - margin) / tap_spacing;
    float amount = ink(pixel);
#ifdef OWNERS
    if (amount > 0.0 && !is_ours(pixel)) amount = 0.0;
#endif
    frag_color = vec4(amount);
}
