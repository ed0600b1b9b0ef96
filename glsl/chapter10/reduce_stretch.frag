#version 440 core
#include "../common/contrast.glsl"
#include "ranges.glsl"

layout(binding = 0) uniform sampler2D source;

layout(location = 0) out vec4 result;

void main() {
    vec4 texel = texelFetch(source, ivec2(gl_FragCoord.xy), 0);
    result = stretch_contrast(texel, ranges[0].darkest, ranges[0].brightest);
}
