// Hands on the stronger bend at each vertex: its direction, its size, and its slope that way.

#include "lib/attributes.glsl"
#include "lib/camera.glsl"
#include "lib/blurred_shape.glsl"
#include "lib/vertex.glsl"

uniform float crests_smoothing = 9.0; // [0, 32] curvature is blurred over this many pixels

out Stage { Vertex vertex; };
out vec3 across;
out float bend;
out float slope;

void main() {
    vec4 view_position = model_view * vec4(in_position, 1.0);
    vertex = Vertex(view_position.xyz, mat3(model_view) * in_normal, in_uv, in_color);
    gl_Position = projection * view_position;
    across = in_shape_direction;
    bend = abs(in_shape_curvature.x - in_shape_curvature.y) / typical_curvature;
    slope = in_shape_change.x;
}
