#version 440 core
#include "../common/color.glsl"
// Level 0: a single pixel is its own minimum and maximum.

layout(binding = 0) uniform sampler2D source;
uniform vec2 padding;

layout(location = 0) out vec2 range;

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    range = padding;
    if (all(lessThan(pixel, textureSize(source, 0)))) range = vec2(luma(texelFetch(source, pixel, 0).rgb));
}
