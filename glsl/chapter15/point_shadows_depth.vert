#version 440 core
#include "../common/mesh.glsl"

uniform mat4 model;

void main() {
    gl_Position = model * vec4(position, 1.0); // only as far as the world
}
