// Hands on where a vertex lies on its cut-out's card, whatever the ink's own shader reads.

#undef main

layout(location = 13) in vec2 inkpot_uv;
layout(location = 14) in vec4 inkpot_paint;

out InkpotCard { vec4 at; } inkpot_card; // uv, alpha and 1, all times any number

void main() {
    inkpot_main();
    inkpot_card.at = vec4(inkpot_uv, inkpot_paint.a, 1.0);
}
