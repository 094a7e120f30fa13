// Hands a geometry shader that is being looked into what its probe or its trace needs.

#include "inspect/after.glsl"
#include "inspect/position.glsl"

out vec4 inkpot_corner;
flat out int inkpot_instance;

void main() {
    inkpot_main();
    inkpot_corner = inkpot_on_model();
    inkpot_instance = gl_InstanceID;
}
