#version 440 core

uniform vec3 left = vec3(1.0, 0.3, 0.45);  // 0..1
uniform vec3 right = vec3(1.0, 0.8, 0.2);  // 0..1
uniform vec3 top = vec3(0.2, 0.65, 1.0);   // 0..1

in vec3 paint;

layout(location = 0) out vec4 color;

void main() {
    vec3 mixed = paint.r * left + paint.g * right + paint.b * top;
    color = vec4(mixed, 1.0);
}
