// Lays a drawing, whose colours come multiplied by their alpha, over the picture.

uniform sampler2D sheet;

out vec4 frag_color;

void main() {
    vec4 texel = texelFetch(sheet, ivec2(gl_FragCoord.xy), 0);
    frag_color = vec4(texel.rgb / max(texel.a, 1e-3), texel.a);
}
