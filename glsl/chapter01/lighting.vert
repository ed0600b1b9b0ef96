#version 440 core
#include "../common/mesh.glsl"

uniform mat4 model;
uniform mat3 normal_matrix;
uniform mat4 view_projection;

out vec3 world_normal;

void main() {
    world_normal = normal_matrix * normal;
    gl_Position = view_projection * model * vec4(position, 1.0);
}
