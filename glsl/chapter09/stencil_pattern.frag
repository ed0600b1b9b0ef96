#version 440 core
#include "../common/color.glsl"
// Covers the left half of the picture. Only the stencil test gives it a shape.

uniform float aspect;

in vec2 uv;
layout(location = 0) out vec4 color;

void main() {
    vec2 point = (uv - 0.5) * vec2(aspect / 2.0, 1.0);
    float radius = length(point);
    float spiral = sin(6.0 * atan(point.y, point.x + 1e-6) + 70.0 * radius);
    vec3 paint = mix(hue(0.14 - 1.6 * radius), vec3(1.0), 0.25);
    color = vec4(paint * mix(0.72, 1.0, smoothstep(-0.15, 0.15, spiral)), 1.0);
}
