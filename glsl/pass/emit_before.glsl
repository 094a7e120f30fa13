// Goes before an ink's geometry shader, so that its vertices leave through pass/emit_after.glsl.

void inkpot_emit();
void inkpot_end();
#define EmitVertex() inkpot_emit()
#define EndPrimitive() inkpot_end()
