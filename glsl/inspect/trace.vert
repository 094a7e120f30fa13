// Hands back one step of a vertex shader in each instance of a point.

#include "inspect/after.glsl"
#include "inspect/row.glsl"

void main() {
    inkpot_wanted = gl_InstanceID;
    inkpot_main();
    inkpot_fill_row(0);
    inkpot_input = gl_Position;
    inkpot_vertex = vec4(0.0);
    inkpot_vertex_row = ivec4(0);
}
