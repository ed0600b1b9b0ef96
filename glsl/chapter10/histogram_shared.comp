#version 440 core
#include "histogram.glsl"
// Each work group counts 64x64 pixels in memory of its own, and adds its totals to the buffer once.

layout(local_size_x = 16, local_size_y = 16) in;

layout(rgba8, binding = 0) writeonly uniform image2D result;

shared uint tally[3][256];

void main() {
    // Shared memory starts undefined. There are 256 invocations, so each looks after one bin.
    uint own_bin = gl_LocalInvocationIndex;
    for (int channel = 0; channel < 3; ++channel) tally[channel][own_bin] = 0u;
    memoryBarrierShared();
    barrier();

    for (int i = 0; i < 16; ++i) {
        ivec2 pixel = 64 * ivec2(gl_WorkGroupID.xy) + 16 * ivec2(i % 4, i / 4) + ivec2(gl_LocalInvocationID.xy);
        // Not `return`: every invocation must reach the barrier below.
        if (any(greaterThanEqual(pixel, textureSize(source, 0)))) continue;

        vec4 texel = texelFetch(source, pixel, 0);
        uvec3 bins = bins_of(texel);
        for (int channel = 0; channel < 3; ++channel) {
            if (use_atomics) atomicAdd(tally[channel][bins[channel]], 1u);
            else tally[channel][bins[channel]] += 1u;
        }
        imageStore(result, pixel, texel);
    }
    memoryBarrierShared();
    barrier();

    atomicAdd(red[own_bin], tally[0][own_bin]);
    atomicAdd(green[own_bin], tally[1][own_bin]);
    atomicAdd(blue[own_bin], tally[2][own_bin]);
}
