// For a vertex shader: curvature as in lib/attributes.glsl, but from the faces alone, and blurred
// over as many pixels as the ink's setting NAME.smoothing says.

layout(location = 8) in vec3 in_shape_normal;
layout(location = 9) in vec3 in_shape_direction; // of the stronger bend
layout(location = 10) in vec2 in_shape_curvature; // along it and across it; above 0 is convex
layout(location = 11) in vec4 in_shape_change;    // the derivative: uuu, uuv, uvv, vvv

uniform float typical_curvature; // the mean of the stronger bend, over the whole model
