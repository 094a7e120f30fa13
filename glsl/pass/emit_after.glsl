// What a geometry shader has built for the frozen eye, as the camera sees it.

#undef EmitVertex
#undef EndPrimitive

uniform mat4 inkpot_onlooker; // from that eye's clip space to the camera's
// After so many strips, max_vertices has no room for a whole primitive, and Mesa may crash on more.
uniform int inkpot_most_strips;

#ifdef CUTOUT
in InkpotCard { vec4 at; } inkpot_cards[];
out InkpotCard { vec4 at; } inkpot_card;

// For pass/card.frag: a vertex belongs to the point of the triangle's edges that is nearest in the picture.
vec4 inkpot_on_card(vec4 built) {
    int skip = gl_in.length() / 3;
    vec4 middle = (inkpot_cards[0].at + inkpot_cards[skip].at + inkpot_cards[2 * skip].at) / 3.0, found = middle;
    float least = 1e30;
    for (int i = 0; i < 3 * skip; i += skip) {
        int j = (i + skip) % (3 * skip);
        vec4 a = gl_in[i].gl_Position, b = gl_in[j].gl_Position;
        vec2 edge = b.xy / b.w - a.xy / a.w, offset = built.xy / built.w - a.xy / a.w;
        float t = clamp(dot(offset, edge) / max(dot(edge, edge), 1e-12), 0.0, 1.0);
        if (distance(offset, t * edge) >= least || min(a.w, b.w) <= 0.0) continue;
        least = distance(offset, t * edge);
        found = mix(inkpot_cards[i].at / a.w, inkpot_cards[j].at / b.w, t) * built.w;
    }
    // A little inside, or a texture that repeats would show its far side.
    return mix(found, middle * found.w, 0.03);
}
#endif

int inkpot_strips = 0;
bool inkpot_in_strip = false;

void inkpot_emit() {
    if (inkpot_strips >= inkpot_most_strips) return;
    inkpot_in_strip = true;
    vec4 built = gl_Position;
    gl_Position = inkpot_onlooker * built;
#ifdef CUTOUT
    inkpot_card.at = inkpot_on_card(built);
#endif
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
