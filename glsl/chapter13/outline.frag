#version 440 core

uniform vec3 paint;

layout(location = 0) out vec4 color;

void main() {
    color = vec4(paint, 0.0);
}
