#version 440 core
#include "../common/studio.glsl"
// Both attachments are offered the same colour. Only their masks differ.

uniform vec3 paint;

in vec3 eye_normal;
layout(location = 0) out vec4 first;
layout(location = 1) out vec4 second;

void main() {
    first = second = vec4(studio_light(paint, eye_normal), 1.0);
}
