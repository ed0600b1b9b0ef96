#version 440 core
#include "color.glsl"

layout(binding = 0) uniform sampler2D source;
uniform int mode;   // 0 as stored, 1 linear light, 2 a grey ramp
uniform vec2 range; // black and white of the ramp

in vec2 uv;
layout(location = 0) out vec4 color;

void main() {
    vec3 texel = texture(source, uv).rgb;
    if (mode == 1) texel = linear_to_srgb(texel);
    if (mode == 2) texel = vec3((texel.r - range.x) / (range.y - range.x));
    color = vec4(texel, 1.0);
}
