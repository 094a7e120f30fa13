// Takes away the ink that belongs to a hole of a cut-out.

#undef main

uniform sampler2D cutout_texture;
uniform float cutout_alpha;

in InkpotCard { vec4 at; } inkpot_card;

void main() {
    inkpot_main();
    vec3 at = inkpot_card.at.xyz / inkpot_card.at.w;
    if (textureLod(cutout_texture, at.xy, 0.0).a * at.z < cutout_alpha) discard;
}
