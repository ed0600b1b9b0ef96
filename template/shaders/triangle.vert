#version 440 core

layout(location = 0) in vec2 position;
layout(location = 1) in vec3 color;

uniform float time;   // in seconds
uniform float aspect; // the window's width over its height

out vec3 paint;

void main() {
    float angle = 0.5 * time;
    vec2 turned = mat2(cos(angle), sin(angle), -sin(angle), cos(angle)) * position;
    paint = color;
    gl_Position = vec4(turned.x / aspect, turned.y, 0.0, 1.0);
}
