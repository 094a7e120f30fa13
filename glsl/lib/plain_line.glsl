// For a geometry shader with no fragment shader of its own: a line on both sides of an edge.

#include "lib/camera.glsl"
#include "lib/vertex.glsl"

in Stage { Vertex vertex; } corners[];

// `width` is in pixels. The line is drawn that much nearer, to keep it out of the surface.
void emit_line(Vertex a, Vertex b, float width) {
    vec2 along = normalize(to_pixels(b.position) - to_pixels(a.position) + 1e-6) * width / 2.0;
    for (int corner = 0; corner < 4; corner++) {
        vec3 end = corner < 2 ? a.position : b.position;
        vec2 offset = (corner < 2 ? -along : along) + (corner % 2 == 0 ? 1.0 : -1.0) * vec2(along.y, -along.x);
        vec4 nearer = projection * vec4(end.xy, end.z + 2.0 * width * pixel_size(end), 1.0);
        gl_Position = vec4((to_pixels(end) + offset) * 2.0 / viewport, nearer.z / nearer.w, 1.0);
        EmitVertex();
    }
    EndPrimitive();
}
