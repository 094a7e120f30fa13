// Grazing: ink wherever the surface is nearly edge-on to the eye.

#include "lib/camera.glsl"
#include "lib/ink.glsl"
#include "lib/vertex.glsl"

uniform float grazing_angle = 1.1; // [0, 1.6] radians between normal and eye, past which there is ink

in Stage { Vertex vertex; };
out vec4 frag_color;

void main() {
    vec3 N = normalize(vertex.normal);
    vec3 V = towards_eye(vertex.position);
    float NoV = N.z;       // TODO: the cosine between normal and eye
    bool is_ink = NoV < 0.0; // TODO
    if (!is_ink) discard;
    frag_color = vec4(ink_color, 1.0);
}
