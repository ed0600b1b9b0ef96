#version 440 core
#include "histogram.glsl"
// A fragment shader can write to a storage buffer too.

layout(location = 0) out vec4 result;

void main() {
    result = texelFetch(source, ivec2(gl_FragCoord.xy), 0);
    count(bins_of(result));
}
