#version 440 core
// Runs once for each vertex.

layout(location = 0) in vec2 position;
layout(location = 1) in vec3 color;

uniform float scale; // the same for the whole draw call

out vec3 paint;

void main() {
    paint = color;
    gl_Position = vec4(position * scale, 0.0, 1.0);
}
