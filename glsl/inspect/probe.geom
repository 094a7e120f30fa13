// Emits the triangle itself, with a geometry shader's probed value, in place of what it emits.

#include "inspect/after.glsl"

layout(triangle_strip, max_vertices = 3) out;

in vec4 inkpot_corner[];
out vec4 inkpot_shown;

void inkpot_emit() {}
void inkpot_end() {}

void main() {
    inkpot_main();
    for (int i = 0; i < 3; i++) {
        gl_Position = inkpot_corner[i * gl_in.length() / 3];
        inkpot_shown = probe_value;
        EmitVertex();
    }
}
