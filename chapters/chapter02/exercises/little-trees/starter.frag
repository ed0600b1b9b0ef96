#version 440 core

uniform float width = 0.77; // 0.1..1
uniform float foot = 0.35;  // 0..1

in vec3 paint;
layout(location = 0) out vec4 color;

void main() {
    // TODO: drop what is outside the triangle, and darken the rest towards its base.
    float brightness = 1.0;
    color = vec4(paint * brightness, 1.0);
}
