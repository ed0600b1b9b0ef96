#version 440 core
// In place of every later step: each invocation merges one range straight into the last.

layout(local_size_x = 256) in;

layout(std430, binding = 1) readonly buffer Earlier {
    vec2 earlier[]; // darkest and brightest
};

// Atomics take only integers. Floats that are not negative sort as their bits do, so these are the floats' bits.
layout(std430, binding = 0) buffer Whole {
    uint darkest;
    uint brightest;
};

uniform uint count;

void main() {
    if (gl_GlobalInvocationID.x >= count) return;
    uvec2 own = floatBitsToUint(earlier[gl_GlobalInvocationID.x]);
    atomicMin(darkest, own.x);
    atomicMax(brightest, own.y);
}
