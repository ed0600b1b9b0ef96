#version 440 core
// A program needs no fragment shader to write depth.
#include "../mesh.glsl"

uniform mat4 model;
uniform mat4 world_to_light;

void main() {
    gl_Position = world_to_light * (model * vec4(position, 1.0));
}
