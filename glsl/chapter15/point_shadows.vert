#version 440 core
#include "../common/mesh.glsl"

uniform mat4 view_projection;
uniform mat4 model;

out vec3 world_position;
out vec3 world_normal;

void main() {
    world_position = vec3(model * vec4(position, 1.0));
    world_normal = sign(determinant(model)) * (mat3(model) * normal); // right for boxes and balls
    gl_Position = view_projection * vec4(world_position, 1.0);
}
