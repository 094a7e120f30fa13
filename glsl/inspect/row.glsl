// What transform feedback keeps of run number k: the k-th of each kind of thing.

flat out uvec4 inkpot_value;
flat out ivec4 inkpot_counts;    // the step's site; how many steps, reads and emitted vertices there are
flat out ivec4 inkpot_read_row;
flat out vec4 inkpot_input;
flat out vec4 inkpot_vertex;
flat out ivec4 inkpot_vertex_row; // its strip, and the steps before it

void inkpot_fill_row(int emitted) {
    inkpot_value = inkpot_bits;
    inkpot_counts = ivec4(inkpot_site, inkpot_steps, inkpot_reads, emitted);
    inkpot_read_row = inkpot_kept_read;
}
