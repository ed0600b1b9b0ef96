#version 440 core
#include "fog.glsl"

in vec3 direction;
layout(location = 0) out vec4 color;

void main() {
    color = through_fog(texture(sky, direction).rgb * sky_tint, normalize(direction), 200.0);
}
