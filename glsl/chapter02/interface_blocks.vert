#version 440 core
#include "../common/color.glsl"
#include "../common/mesh.glsl"

uniform mat4 model_view;
uniform mat4 projection;

out Corner {
    vec3 paint;
    vec3 eye_position;
} corner;

void main() {
    corner.paint = mix(hue(0.78 + 0.28 * position.y), vec3(1.0), 0.3);
    corner.eye_position = vec3(model_view * vec4(position, 1.0));
    gl_Position = projection * vec4(corner.eye_position, 1.0);
}
