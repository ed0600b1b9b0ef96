#version 440 core

uniform vec3 light;

layout(location = 0) out vec4 color;

void main() {
    color = vec4(light, 1.0);
}
