// Fills in a Surface, and hands it to the shading.

#include "lib/camera.glsl"
#include "lib/shadow.glsl"
#include "pass/cutout.glsl"

uniform vec3 light_direction;
uniform vec3 material_color;
uniform sampler2D material_texture;

// Where the light grazes a coarse ball, its flat faces shade one another in steps. So look from as
// high above the face as the round surface that its normals stand for.
vec3 above_facet(Surface s) {
    vec3 dx = dFdx(s.position), dy = dFdy(s.position), facet = normalize(cross(dx, dy));
    float curvature = (dot(dFdx(s.N), dx) + dot(dFdy(s.N), dy)) / (dot(dx, dx) + dot(dy, dy));
    float lag = max(dot(s.N - facet, s.L), 0.0), grazing = 1.0 - smoothstep(0.05, 0.25, dot(facet, s.L));
    return s.position + s.N * grazing * lag * 0.5 / max(curvature, 1.0);
}

Surface surface_at(vec2 uv) {
    Surface s;
    s.N = normalize(gl_FrontFacing ? vertex.normal : -vertex.normal);
    s.L = light_direction;
    s.V = towards_eye(vertex.position);
    s.position = vertex.position;
    s.uv = uv;
    s.base = material_color * vertex.color.rgb;
#if defined(NO_UV)
    s.base *= texture(material_texture, uv).rgb;
#elif defined(TEXTURED)
    s.base *= texture(material_texture, vertex.uv).rgb;
#endif
    s.visibility = 1.0;
#ifdef SHADOWS
    s.visibility = shadow_visibility(above_facet(s), dot(s.N, s.L));
#endif
    s.lit = max(dot(s.N, s.L), 0.0) * s.visibility;
    return s;
}

vec4 shade_with_uv(vec2 uv) {
    vec3 color = shade(surface_at(uv));
#ifdef PROBE
    return probe_result();
#else
    return vec4(clamp(color, 0.0, 1.0), 1.0);
#endif
}

// Projects a pattern along each of the model's axes, and takes the one that the surface faces most.
vec4 shade_triplanar() {
    mat3 to_model = transpose(mat3(model_view));
    vec3 p = to_model * (vertex.position - model_view[3].xyz) / 2.0;
    // The uneven factors settle the tie on a face at exactly 45 degrees.
    vec3 facing = abs(to_model * vertex.normal) * vec3(1.0, 0.87, 1.15);
#ifdef TRACE
    // One run of shade is enough to step through.
    return shade_with_uv(facing.x > max(facing.y, facing.z) ? p.zy : facing.y > facing.z ? p.zx : p.xy);
#endif
    vec3 weights = smoothstep(0.9, 1.0, facing / max(facing.x, max(facing.y, facing.z)));
    vec4 sum = weights.x * shade_with_uv(p.zy)
             + weights.y * shade_with_uv(p.zx)
             + weights.z * shade_with_uv(p.xy);
    return sum / (weights.x + weights.y + weights.z);
}

vec4 shade_fragment() {
#ifdef TRIPLANAR
    vec4 color = shade_triplanar();
#else
    vec4 color = shade_with_uv(vertex.uv);
#endif
    cut_out();
    return color;
}
