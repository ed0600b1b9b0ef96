#version 440 core
#include "../common/mesh.glsl"

uniform mat4 model_view;
uniform mat4 projection;

out vec3 eye_normal;
out vec2 uv;

void main() {
    eye_normal = mat3(model_view) * normal;
    uv = texcoord;
    gl_Position = projection * model_view * vec4(position, 1.0);
}
