// Goes before a fragment shader that is being looked into. Another main will call its own, and it
// may be drawn at another size or place than it is told.

uniform vec2 inkpot_stretch = vec2(1.0);
uniform vec2 inkpot_shift = vec2(0.0);
uniform int inkpot_first;             // the number that the first triangle has in the real draw
uniform bool inkpot_keeps_all = true; // even the fragments that it discards

vec4 inkpot_frag_coord() {
    return vec4(floor(gl_FragCoord.xy * inkpot_stretch + inkpot_shift) + 0.5, gl_FragCoord.zw);
}

void inkpot_discard();

#define main inkpot_main
#define discard inkpot_discard()
#define gl_FragCoord inkpot_frag_coord()
#define gl_PrimitiveID (gl_PrimitiveID + inkpot_first)
