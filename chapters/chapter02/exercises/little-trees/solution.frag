#version 440 core

uniform float width = 0.77; // 0.1..1
uniform float foot = 0.35;  // 0..1

in vec3 paint;
layout(location = 0) out vec4 color;

void main() {
    float down = gl_PointCoord.y;
    if (abs(gl_PointCoord.x - 0.5) > 0.5 * width * down) discard;
    float brightness = mix(1.0, foot, down);
    color = vec4(paint * brightness, 1.0);
}
