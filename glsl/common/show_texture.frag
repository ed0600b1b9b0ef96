#version 440 core

layout(binding = 0) uniform sampler2D source;
uniform bool is_grey;
uniform vec2 range; // black and white of the grey ramp

in vec2 uv;
layout(location = 0) out vec4 color;

void main() {
    vec3 texel = texture(source, uv).rgb;
    if (is_grey) texel = vec3((texel.r - range.x) / (range.y - range.x));
    color = vec4(texel, 1.0);
}
