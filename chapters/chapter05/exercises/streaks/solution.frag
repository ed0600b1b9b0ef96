#version 440 core
#include "chapter05/n_buffers.glsl"

layout(binding = 0) uniform sampler2DArray stack;
uniform int radius;
uniform int layer;     // the one with the largest squares that fit the window's height
uniform int extra = 7; // 0..40

layout(location = 0) out vec4 result;

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    ivec2 reach = ivec2(radius + extra, radius);
    ivec2 first = pixel - reach;
    ivec2 last = pixel + reach;
    int side = 1 << layer;

    float value = is_max ? 0.0 : 1.0;
    for (int x = first.x; x <= last.x; x += side) {
        int right = min(x + side - 1, last.x);
        int left = right - side + 1;
        float part = cover(stack, layer, ivec2(left, first.y), ivec2(right, last.y));
        value = extreme(value, part);
    }
    result = vec4(vec3(value), 1.0);
}
