#include "ranges.glsl"

uniform bool neutral_past_edge;

shared Range partial[256];

// What an invocation with nothing to read brings. It cannot just return: the whole group must reach every barrier.
Range nothing() {
    return Range(neutral_past_edge ? 1.0 : 0.0, 0.0);
}

// Merges the ranges of the group's 256 invocations, and stores the outcome under the group's number.
void reduce(Range own) {
    uint me = gl_LocalInvocationIndex;
    partial[me] = own;
    // In each round the lower half takes in the upper half: 128 pairs, then 64, down to 1.
    for (uint pairs = 128u; pairs > 0u; pairs /= 2u) {
        memoryBarrierShared();
        barrier();
        if (me < pairs) {
            Range other = partial[me + pairs];
            own = Range(min(own.darkest, other.darkest), max(own.brightest, other.brightest));
            partial[me] = own;
        }
    }
    if (me == 0u) ranges[gl_WorkGroupID.y * gl_NumWorkGroups.x + gl_WorkGroupID.x] = own;
}
