#version 440 core
// Plain blending: each fragment goes over whatever was drawn before it, nearer or not.
#include "transparency_glass.glsl"

layout(location = 0) out vec4 color;

void main() {
    color = glass();
}
