#version 440 core
#include "common/color.glsl"

layout(binding = 0) uniform sampler2D source;
uniform float gain = 1.0; // 0..2

layout(location = 0) out vec4 result;

float luma_at(ivec2 texel) {
    return luma(texelFetch(source, texel, 0).rgb);
}

void main() {
    ivec2 here = ivec2(gl_FragCoord.xy);
    // TODO: the strength of the edge here, in place of the plain luma.
    float edge = luma_at(here);
    result = vec4(vec3(gain * edge), 1.0);
}
