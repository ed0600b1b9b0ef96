#version 440 core
layout(local_size_x = 16, local_size_y = 16) in;

layout(binding = 0) uniform sampler2D source;
layout(rgba8, binding = 0) writeonly uniform image2D result;
uniform float amount = 0.85; // 0..1

shared uint sums[3];
shared uint pixels;

void main() {
    if (gl_LocalInvocationIndex == 0u) {
        for (int channel = 0; channel < 3; ++channel) sums[channel] = 0u;
        pixels = 0u;
    }
    memoryBarrierShared();
    barrier();

    ivec2 pixel = ivec2(gl_GlobalInvocationID.xy);
    bool is_inside = all(lessThan(pixel, textureSize(source, 0)));
    vec3 texel = vec3(0.0);
    if (is_inside) texel = texelFetch(source, pixel, 0).rgb;
    uvec3 bytes = uvec3(round(texel * 255.0));
    for (int channel = 0; channel < 3; ++channel) atomicAdd(sums[channel], bytes[channel]);
    atomicAdd(pixels, 1u);
    memoryBarrierShared();
    barrier();

    vec3 sum = vec3(sums[0], sums[1], sums[2]) / 255.0;
    float count = float(pixels);
    vec3 mean = sum / count;
    float joint = gl_LocalInvocationID.x == 0u || gl_LocalInvocationID.y == 0u ? 0.75 : 1.0;
    if (is_inside) imageStore(result, pixel, vec4(mix(texel, mean, amount) * joint, 1.0));
}
