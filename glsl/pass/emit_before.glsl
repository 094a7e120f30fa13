// Goes before an ink's geometry shader, so that its vertices leave through pass/emit_after.glsl.

void inkpot_emit();
#define EmitVertex() inkpot_emit()
