#version 440 core
#include "../common/mesh.glsl"

uniform mat4 model;
uniform mat4 view;
uniform mat4 projection;

out vec3 world_position;
out vec3 world_normal;
out vec3 eye_normal;
out vec2 uv;

void main() {
    world_position = vec3(model * vec4(position, 1.0));
    world_normal = mat3(model) * normal;
    eye_normal = mat3(view) * world_normal;
    uv = texcoord;
    gl_Position = projection * view * vec4(world_position, 1.0);
}
