// Where the camera sees this vertex of the model, whatever the ink's own shader makes of it.

layout(location = 15) in vec3 inkpot_position;
uniform mat4 inkpot_camera;

vec4 inkpot_on_model() {
    return inkpot_camera * vec4(inkpot_position, 1.0);
}
