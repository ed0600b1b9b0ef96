#version 440 core
// Runs once for each pixel that the triangle covers.

in vec3 paint; // a mix of what the three vertices wrote

layout(location = 0) out vec4 color;

void main() {
    color = vec4(paint, 1.0);
}
