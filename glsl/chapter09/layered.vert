#version 440 core
#include "../common/mesh.glsl"

out vec3 model_normal;

void main() {
    model_normal = normal;
    gl_Position = vec4(position, 1.0);
}
