// For a probe, inkpot puts a call of probe_record after each statement that sets a value.

uniform int probe_variable;
uniform int probe_site; // later statements do not count

const float NOT_REACHED = 1e30;
vec4 probe_value = vec4(NOT_REACHED);

bool probe_record(int variable, int site, vec4 value) {
    if (variable == probe_variable && site <= probe_site) probe_value = value;
    return true;
}
