// Goes round the vertex shader of a moving model, and hands on where each vertex was at rest.

#undef main

layout(location = 12) in vec3 inkpot_rest_position;
layout(location = 15) in vec3 inkpot_rest_normal;

out InkpotRest { vec3 position; vec3 normal; } inkpot_rest;

void main() {
    inkpot_main();
    inkpot_rest.position = inkpot_rest_position;
    inkpot_rest.normal = inkpot_rest_normal;
}
