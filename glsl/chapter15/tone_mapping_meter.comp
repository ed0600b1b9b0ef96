#version 440 core
// The geometric mean of the light at 16×16 places. Unlike the plain mean, it is not carried away by the sun.

layout(local_size_x = 16, local_size_y = 16) in;

layout(binding = 0) uniform sampler2D light;
layout(std430, binding = 0) writeonly buffer Meter {
    float typical_light;
};

shared float sums[256];

void main() {
    uint me = gl_LocalInvocationIndex;
    ivec2 pixel = (2 * ivec2(gl_LocalInvocationID.xy) + 1) * textureSize(light, 0) / 32;
    sums[me] = log2(max(dot(texelFetch(light, pixel, 0).rgb, vec3(0.2126, 0.7152, 0.0722)), 1e-4));
    for (uint step = 128u; step > 0u; step /= 2u) {
        memoryBarrierShared();
        barrier();
        if (me < step) sums[me] += sums[me + step];
    }
    if (me == 0u) typical_light = exp2(sums[0] / 256.0);
}
