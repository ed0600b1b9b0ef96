// What the three ways of counting share.

layout(binding = 0) uniform sampler2D source;
layout(std430, binding = 0) buffer Counts {
    uint red[256];
    uint green[256];
    uint blue[256];
};
uniform bool use_atomics;

uvec3 bins_of(vec4 texel) {
    return uvec3(round(texel.rgb * 255.0));
}

void count(uvec3 bins) {
    if (use_atomics) {
        atomicAdd(red[bins.r], 1u);
        atomicAdd(green[bins.g], 1u);
        atomicAdd(blue[bins.b], 1u);
    } else {
        // A read, an addition and a write, and any other invocation may come between them.
        red[bins.r] += 1u;
        green[bins.g] += 1u;
        blue[bins.b] += 1u;
    }
}
