// Draws one step of a fragment shader, as whole numbers.

#include "inspect/after.glsl"

uniform int inkpot_step;

layout(location = 0) out uvec4 inkpot_value;
layout(location = 1) out uvec4 inkpot_counts;

void inkpot_discard() {
    if (!inkpot_keeps_all) discard;
    inkpot_ended = true;
}

void main() {
    inkpot_wanted = inkpot_step;
    inkpot_main();
    inkpot_value = inkpot_bits;
    inkpot_counts = uvec4(inkpot_site, inkpot_steps, 0, 1);
}
