#version 440 core
#include "../common/color.glsl"
#include "n_buffers.glsl"
// Layer 0: the luma of one pixel, or for a Y-map the extreme of 2x2.

layout(binding = 0) uniform sampler2D source;
uniform int cell;

layout(location = 0) out float value;

float luma_at(ivec2 pixel) {
    return luma(texelFetch(source, min(pixel, textureSize(source, 0) - 1), 0).rgb);
}

void main() {
    ivec2 first = cell * ivec2(gl_FragCoord.xy);
    value = luma_at(first);
    for (int i = 1; i < cell * cell; ++i) value = extreme(value, luma_at(first + ivec2(i & 1, i >> 1)));
}
