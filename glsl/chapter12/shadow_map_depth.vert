#version 440 core
// The whole of the first pass: a program needs no fragment shader to write depth.
#include "../common/mesh.glsl"

uniform mat4 model;
uniform mat4 world_to_light;

void main() {
    gl_Position = world_to_light * model * vec4(position, 1.0);
}
