#version 440 core
#include "../common/studio.glsl"

in vec3 eye_normal;
layout(location = 0) out vec4 color;

void main() {
    // Here gl_Layer is an input: what the geometry shader wrote.
    vec3 paint = mix(hue(float(gl_Layer) / 16.0), vec3(1.0), 0.25);
    color = vec4(studio_light(paint, eye_normal), 1.0);
}
