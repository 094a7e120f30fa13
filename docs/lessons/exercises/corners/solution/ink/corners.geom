// Corners: the quad that stands on a silhouette edge.

layout(triangles_adjacency) in;
layout(triangle_strip, max_vertices = 12) out;

uniform float corners_width = 0.06; // [0, 0.5] after the divide
uniform float corners_extend = 0.1; // [0, 2] a share of the edge

vec3 ndc(int i) {
    return gl_in[i].gl_Position.xyz / gl_in[i].gl_Position.w;
}

bool front(vec3 A, vec3 B, vec3 C) {
    return cross(B - A, C - A).z > 0.0;
}

void emit_quad(vec3 e0, vec3 e1) {
    vec2 ext = corners_extend * (e1.xy - e0.xy);
    vec2 v = normalize(e1.xy - e0.xy);
    vec2 n = vec2(-v.y, v.x) * corners_width;
    gl_Position = vec4(e0.xy - ext,     e0.z, 1.0); EmitVertex();
    gl_Position = vec4(e0.xy - n - ext, e0.z, 1.0); EmitVertex();
    gl_Position = vec4(e1.xy + ext,     e1.z, 1.0); EmitVertex();
    gl_Position = vec4(e1.xy - n + ext, e1.z, 1.0); EmitVertex();
    EndPrimitive();
}

void main() {
    if (!front(ndc(0), ndc(2), ndc(4))) return;
    for (int i = 0; i < 6; i += 2) {
        vec3 e0 = ndc(i), far = ndc(i + 1), e1 = ndc((i + 2) % 6);
        if (!front(e0, far, e1)) emit_quad(e0, e1);
    }
}
