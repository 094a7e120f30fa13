// Rounds the ends of each wire.

#include "lib/ink.glsl"
#include "lib/line.glsl"

in Line { vec2 at; vec2 tangent; flat vec3 shape; flat int kind; } line;
out vec4 frag_color;

void main() {
    frag_color = inked(ink_color, line_coverage(line.at, line.shape));
}
