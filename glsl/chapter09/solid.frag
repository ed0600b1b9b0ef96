#version 440 core
#include "../common/studio.glsl"

uniform vec3 paint;

in vec3 eye_normal;
layout(location = 0) out vec4 color;

void main() {
    color = vec4(studio_light(paint, eye_normal), 1.0);
}
