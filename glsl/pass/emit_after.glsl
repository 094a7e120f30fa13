// What a geometry shader has built for the frozen eye, as the camera sees it.

#undef EmitVertex
#undef EndPrimitive

uniform mat4 inkpot_onlooker; // from that eye's clip space to the camera's
// After so many strips, max_vertices has no room for a whole primitive, and Mesa may crash on more.
uniform int inkpot_most_strips;

int inkpot_strips = 0;
bool inkpot_in_strip = false;

void inkpot_emit() {
    if (inkpot_strips >= inkpot_most_strips) return;
    inkpot_in_strip = true;
    vec4 built = gl_Position;
    gl_Position = inkpot_onlooker * built;
#ifdef PICK
    gl_PrimitiveID = gl_PrimitiveIDIn;
#endif
    EmitVertex();
    gl_Position = built;
}

void inkpot_end() {
    inkpot_strips += int(inkpot_in_strip);
    inkpot_in_strip = false;
    EndPrimitive();
}
