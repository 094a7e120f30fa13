// What a geometry shader has built for the frozen eye, as the camera sees it.

#undef EmitVertex

uniform mat4 inkpot_onlooker; // from that eye's clip space to the camera's

void inkpot_emit() {
    vec4 built = gl_Position;
    gl_Position = inkpot_onlooker * built;
#ifdef PICK
    gl_PrimitiveID = gl_PrimitiveIDIn;
#endif
    EmitVertex();
    gl_Position = built;
}
