// Names the triangle that an ink's fragment came from, as pass/pick.frag does for the model.

#include "inspect/after.glsl"

uniform float inkpot_batch;

out vec4 inkpot_color;

void inkpot_discard() {
    if (!inkpot_keeps_all) discard;
}

void main() {
    inkpot_main();
    inkpot_color = vec4(inkpot_batch, gl_PrimitiveID / 1000, gl_PrimitiveID % 1000, 1.0);
}
