#version 440 core

layout(location = 0) out vec4 color;

void main() {
    color = vec4(0.1, 0.07, 0.16, 1.0);
}
