// Hands back one step of a geometry shader in each instance of a triangle.

#include "inspect/after.glsl"
#include "inspect/row.glsl"

layout(points, max_vertices = 1) out;

flat in int inkpot_instance[];

int inkpot_emitted = 0, inkpot_strip = 0, inkpot_strip_start = 0;
vec4 inkpot_kept = vec4(0.0);
ivec4 inkpot_kept_row = ivec4(0);

int inkpot_read(int site, int index) {
    int inside = clamp(index, 0, gl_in.length() - 1);
    bool is_stray = index != inside && inkpot_kept_read.w == 0;
    if (inkpot_strays ? is_stray : inkpot_reads == inkpot_wanted)
        inkpot_kept_read = ivec4(site, index, inkpot_steps, 1);
    inkpot_reads++;
    return inside;
}

void inkpot_emit() {
    if (inkpot_emitted == inkpot_wanted) {
        inkpot_kept = gl_Position;
        inkpot_kept_row = ivec4(inkpot_strip, inkpot_steps, 0, 0);
    }
    inkpot_emitted++;
}

void inkpot_end() {
    inkpot_strip += int(inkpot_emitted > inkpot_strip_start);
    inkpot_strip_start = inkpot_emitted;
}

void main() {
    inkpot_wanted = inkpot_instance[0];
    inkpot_main();
    inkpot_fill_row(inkpot_emitted);
    inkpot_input = gl_in[min(inkpot_wanted, gl_in.length() - 1)].gl_Position;
    inkpot_vertex = inkpot_kept;
    inkpot_vertex_row = inkpot_kept_row;
    if (!inkpot_strays || inkpot_kept_read.w == 1) EmitVertex();
}
