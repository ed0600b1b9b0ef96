#version 440 core
#include "histogram.glsl"
// One invocation for each pixel.

layout(local_size_x = 16, local_size_y = 16) in;

layout(rgba8, binding = 0) writeonly uniform image2D result;

void main() {
    ivec2 pixel = ivec2(gl_GlobalInvocationID.xy);
    // The last work groups hang over the edge.
    if (any(greaterThanEqual(pixel, textureSize(source, 0)))) return;

    vec4 texel = texelFetch(source, pixel, 0);
    count(bins_of(texel));
    imageStore(result, pixel, texel);
}
