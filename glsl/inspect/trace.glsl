// For a trace, inkpot puts a call of inkpot_trace after each statement that sets a value. A run can
// hand back only a few numbers, so the shader is run once for each step, and keeps the wanted one.

uniform bool inkpot_by_site; // keep the last value of the wanted site instead
uniform bool inkpot_strays;  // keep the first read past the end of an input array instead

int inkpot_wanted = -1;
bool inkpot_ended = false;
int inkpot_steps = 0, inkpot_reads = 0, inkpot_site = -1;
uvec4 inkpot_bits = uvec4(0);
ivec4 inkpot_kept_read = ivec4(0); // its site, its index, the steps before it, and 1

bool inkpot_trace(int site, uvec4 bits) {
    if (inkpot_ended) return true;
    if (inkpot_wanted == (inkpot_by_site ? site : inkpot_steps)) {
        inkpot_site = site;
        inkpot_bits = bits;
    }
    inkpot_steps++;
    return true;
}

int inkpot_read(int site, int index); // in gl_in, or another of a geometry shader's inputs
