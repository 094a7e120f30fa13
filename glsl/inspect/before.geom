// Goes before a geometry shader that is being looked into. Another main will call its own, and
// what it emits is caught.

uniform int inkpot_first; // the number that the first triangle has in the real draw

void inkpot_emit();
void inkpot_end();

#define main inkpot_main
#define EmitVertex() inkpot_emit()
#define EndPrimitive() inkpot_end()
#define gl_PrimitiveIDIn (gl_PrimitiveIDIn + inkpot_first)
