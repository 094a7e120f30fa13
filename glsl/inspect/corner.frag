// Colours a triangle by the value that inspect/probe.vert or inspect/probe.geom hands on.

#include "pass/probe.glsl"

in vec4 inkpot_shown;
out vec4 inkpot_color;

void main() {
    if (!(inkpot_shown.x > 1e-10 * NOT_REACHED)) probe_value = inkpot_shown;
    inkpot_color = probe_result();
}
