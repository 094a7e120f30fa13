// Spreads a vertex shader's probed value over the model's triangles.

#include "inspect/after.glsl"
#include "inspect/position.glsl"

out vec4 inkpot_shown;

void main() {
    inkpot_main();
    inkpot_shown = probe_value;
    gl_Position = inkpot_on_model();
}
