// Finds, at each vertex, how strongly the surface bends, which way, and whether more so farther on.

#include "lib/apparent_ridges.glsl"
#include "lib/attributes.glsl"
#include "lib/camera.glsl"
#include "lib/vertex.glsl"

uniform int ridges_lines = 0;         // [both | ridges | valleys | apparent] apparent ridges move with the eye
uniform float ridges_smoothing = 6.0; // [0, 32] curvature is blurred over this many pixels

out Stage { Vertex vertex; };
out vec3 across; // the way of the stronger bend, which a ridge crosses
out float bend;
out float slope; // how the bend changes along `across`

const int RIDGES = 1, VALLEYS = 2, APPARENT = 3;

void main() {
    vec4 view_position = model_view * vec4(in_position, 1.0);
    vertex = Vertex(view_position.xyz, mat3(model_view) * in_normal, in_uv, in_color);
    gl_Position = projection * view_position;

    float k1 = in_shape_curvature.x, k2 = in_shape_curvature.y;
    vec3 way = in_shape_direction;
    bend = abs(k1);
    slope = sign(k1) * in_shape_change.x;
    vec3 V = transpose(mat3(model_view)) * towards_eye(view_position.xyz);
    if (ridges_lines == APPARENT) apparent_curvature(V, way, bend, slope);

    across = mat3(model_view) * way;
    bend *= min(abs(k1 - k2) / max(abs(k1), 1e-9), 1.0); // a ball has no ridge
    if (ridges_lines == (k1 > 0.0 ? VALLEYS : RIDGES)) bend = 0.0;
}
