#version 440 core

uniform float brightness;

in vec3 tint;
layout(location = 0) out vec4 color;

void main() {
    color = vec4(brightness * tint, 1.0);
}
