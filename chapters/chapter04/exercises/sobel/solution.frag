#version 440 core
#include "common/color.glsl"

layout(binding = 0) uniform sampler2D source;
uniform float gain = 1.0; // 0..2

layout(location = 0) out vec4 result;

float luma_at(ivec2 texel) {
    texel = clamp(texel, ivec2(0), textureSize(source, 0) - 1);
    return luma(texelFetch(source, texel, 0).rgb);
}

void main() {
    ivec2 here = ivec2(gl_FragCoord.xy);
    float nw = luma_at(here + ivec2(-1, 1)), n = luma_at(here + ivec2(0, 1)), ne = luma_at(here + ivec2(1, 1));
    float w = luma_at(here + ivec2(-1, 0)), e = luma_at(here + ivec2(1, 0));
    float sw = luma_at(here + ivec2(-1, -1)), s = luma_at(here + ivec2(0, -1)), se = luma_at(here + ivec2(1, -1));
    float gx = ne + 2.0 * e + se - nw - 2.0 * w - sw;
    float gy = nw + 2.0 * n + ne - sw - 2.0 * s - se;
    float edge = length(vec2(gx, gy));
    result = vec4(vec3(gain * edge), 1.0);
}
