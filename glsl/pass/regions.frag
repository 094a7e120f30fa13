// Fills the region map. Each region is a draw of its own.

#include "pass/cutout.glsl"

uniform vec4 region; // its number, byte by byte

out vec4 frag_color;

void main() {
    cut_out();
    frag_color = region;
}
