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

// On a slant a pixel covers a long, thin patch of the texture, which texture() blurs as if it were
// round. Several taps along the patch can each use a finer mipmap.
vec3 material_at(vec2 uv) {
    vec2 size = vec2(textureSize(material_texture, 0)), dx = dFdx(uv) * size, dy = dFdy(uv) * size;
    vec2 long_side = length(dx) > length(dy) ? dx : dy;
    float short_side = max(abs(dx.x * dy.y - dx.y * dy.x) / max(length(long_side), 1e-9), 1.0);
    float taps = min(floor(length(long_side) / short_side), 12.0);
    vec3 plain = texture(material_texture, uv).rgb, sum = vec3(0.0);
    if (taps < 2.0) return plain;
    float level = log2(max(short_side, length(long_side) / (taps + 1.0)));
    for (float i = 0.5; i < taps; i++)
        sum += textureLod(material_texture, uv + long_side / size * (i / taps - 0.5), level).rgb;
    return sum / taps;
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
#elif defined(PALETTE)
    s.base *= texture(material_texture, vertex.uv).rgb;
#elif defined(TEXTURED)
    s.base *= material_at(vertex.uv);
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

#ifdef MOVING
// Laid on the model at rest, a pattern goes wherever the surface does.
in InkpotRest { vec3 position; vec3 normal; } inkpot_rest;
vec3 inkpot_model_position() { return inkpot_rest.position; }
vec3 inkpot_model_normal() { return inkpot_rest.normal; }
#else
vec3 inkpot_model_position() { return transpose(mat3(model_view)) * (vertex.position - model_view[3].xyz); }
vec3 inkpot_model_normal() { return transpose(mat3(model_view)) * vertex.normal; }
#endif

// Projects a pattern along each of the model's axes, and takes the one that the surface faces most.
vec4 shade_triplanar() {
    vec3 p = inkpot_model_position() / 2.0;
    // The uneven factors settle the tie on a face at exactly 45 degrees.
    vec3 facing = abs(inkpot_model_normal()) * vec3(1.0, 0.87, 1.15);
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
