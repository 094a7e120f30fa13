// The fragment shader around every finish.

uniform vec2 inkpot_coarseness; // how many of the picture's pixels one of this target's stands for

out vec4 frag_color;

void main() {
    frag_color = finish(gl_FragCoord.xy * inkpot_coarseness / pixel_scale);
}
