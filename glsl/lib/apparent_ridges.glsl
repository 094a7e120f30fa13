// View-dependent curvature (Judd, Durand and Adelson, 2007): how fast the normal turns for each
// step in the picture, not on the surface.

#include "lib/blurred_shape.glsl"

// V points at the eye, in the model's space. `across` is the way in which that is greatest,
// `bend` is how great, and `slope` is how it changes along `across`.
void apparent_curvature(vec3 V, out vec3 across, out float bend, out float slope) {
    mat2x3 axes = mat2x3(in_shape_direction, cross(in_shape_normal, in_shape_direction));
    vec2 eye = V * axes, k = in_shape_curvature;
    float NoV = dot(in_shape_normal, V), cosine = max(abs(NoV), 0.05);
    // A step in the picture is a longer one on a surface that slants away.
    mat2 laid = mat2(1.0) + outerProduct(eye, eye) / (cosine * (1.0 + cosine));
    vec2 x = k * laid[0], y = k * laid[1];
    float angle = 0.5 * atan(2.0 * dot(x, y), dot(x, x) - dot(y, y) + 1e-12);
    vec2 t = normalize(laid * vec2(cos(angle), sin(angle)));

    vec2 turn = k * t; // of the normal
    float amount = max(length(turn), 1e-9), tilt = dot(t, eye);
    float seen = sqrt(max(1.0 - tilt * tilt, 1e-4)); // the length of t in the picture
    vec2 change = in_shape_change.xy * t.x * t.x + in_shape_change.yz * 2.0 * t.x * t.y
                + in_shape_change.zw * t.y * t.y;
    across = axes * t;
    bend = amount / seen;
    slope = dot(turn, change) / (amount * seen) - bend * tilt * dot(turn, t) * NoV / (seen * seen);
}
