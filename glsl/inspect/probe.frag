// Shows a fragment shader's probed value in place of its output.

#include "inspect/after.glsl"
#include "pass/probe.glsl"

out vec4 inkpot_color;

void inkpot_discard() {
    if (!inkpot_keeps_all) discard;
}

void main() {
    inkpot_main();
    inkpot_color = probe_result();
}
