#version 440 core
#include "stage.glsl"
#include "tone.glsl"

in vec3 direction;
layout(location = 0) out vec4 color;

void main() {
    color = display(texture(sky, direction).rgb * sky_tint);
}
