#version 440 core

flat in vec3 light;
layout(location = 0) out vec4 color;

void main() {
    color = vec4(light, 0.0);
}
