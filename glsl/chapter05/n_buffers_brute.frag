#version 440 core
#include "n_buffers.glsl"
// Every pixel of the window, from layer 0 alone.

layout(binding = 0) uniform sampler2DArray stack;
uniform int radius;

layout(location = 0) out vec4 result;

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    ivec2 first = max(pixel - radius, 0);
    ivec2 last = min(pixel + radius, textureSize(stack, 0).xy - 1);
    float value = is_max ? 0.0 : 1.0;
    for (int y = first.y; y <= last.y; ++y) {
        for (int x = first.x; x <= last.x; ++x) value = extreme(value, texelFetch(stack, ivec3(x, y, 0), 0).r);
    }
    result = vec4(vec3(value), 1.0);
}
