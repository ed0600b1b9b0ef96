#version 440 core
#include "../common/mesh.glsl"

uniform mat4 transform;
uniform float width;

void main() {
    gl_Position = transform * vec4(position + width * normal, 1.0);
}
