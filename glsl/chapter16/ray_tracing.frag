#version 440 core
#include "../common/scene/tone.glsl"

layout(binding = 0) uniform sampler2D mean;

in vec2 uv;
layout(location = 0) out vec4 color;

void main() {
    color = display(texture(mean, uv).rgb);
}
