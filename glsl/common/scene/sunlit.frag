#version 440 core
#include "material.glsl"
#include "stage.glsl"
#include "tone.glsl"

layout(location = 0) out vec4 color;

void main() {
    color = display(daylight(read_surface()));
}
