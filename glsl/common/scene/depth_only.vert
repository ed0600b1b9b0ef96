#version 440 core
#include "../mesh.glsl"

uniform mat4 model;
uniform mat4 world_to_light;

out vec2 uv;

void main() {
    uv = texcoord;
    gl_Position = world_to_light * (model * vec4(position, 1.0));
}
