#version 440 core
#include "../common/scene/material.glsl"
#include "fog.glsl"

layout(location = 0) out vec4 color;

void main() {
    vec3 offset = world_position - eye;
    color = through_fog(daylight(read_surface()), normalize(offset), length(offset));
}
