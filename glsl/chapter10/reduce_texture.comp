#version 440 core
#include "../common/color.glsl"
#include "reduce.glsl"
// The first step: one range for each tile of 16x16 pixels.

layout(local_size_x = 16, local_size_y = 16) in;

layout(binding = 0) uniform sampler2D source;
layout(rgba8ui, binding = 0) writeonly uniform uimage2D ids;

void main() {
    // gl_GlobalInvocationID = gl_WorkGroupID * gl_WorkGroupSize + gl_LocalInvocationID
    ivec2 pixel = ivec2(gl_GlobalInvocationID.xy);
    if (all(lessThan(pixel, imageSize(ids)))) imageStore(ids, pixel, uvec4(gl_LocalInvocationID.xy, gl_WorkGroupID.xy));

    Range own = nothing();
    if (all(lessThan(pixel, textureSize(source, 0)))) {
        float value = luma(texelFetch(source, pixel, 0).rgb);
        own = Range(value, value);
    }
    reduce(own);
}
