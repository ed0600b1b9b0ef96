#version 440 core
#include "n_buffers.glsl"

layout(binding = 0) uniform sampler2DArray stack;
uniform int radius;
uniform int layer;
uniform int cell; // 1 or 2

layout(location = 0) out vec4 result;

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    // From pixels to cells. A shift rounds down even below zero, where a division need not.
    ivec2 first = (pixel - radius) >> (cell - 1);
    ivec2 last = (pixel + radius) >> (cell - 1);
    result = vec4(vec3(cover(stack, layer, first, last)), 1.0);
}
