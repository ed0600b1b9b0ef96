#version 440 core
// Tests each instance, and counts the visible ones before it in its group.
#include "gpu_culling.glsl"

uniform vec4 planes[6]; // facing inwards
uniform bool cull;
uniform bool use_radius;

shared uint sums[256];

bool is_in_view(vec4 ball) {
    for (int i = 0; i < 6; i++) {
        if (dot(planes[i], vec4(ball.xyz, 1.0)) < (use_radius ? -ball.w : 0.0)) return false;
    }
    return true;
}

void main() {
    uint me = gl_LocalInvocationID.x;
    bool is_visible = !cull || is_in_view(instances[gl_GlobalInvocationID.x]);
    sums[me] = uint(is_visible);
    // A prefix sum: after each round, a sum reaches twice as far back.
    for (uint reach = 1u; reach < 256u; reach *= 2u) {
        memoryBarrierShared();
        barrier();
        uint earlier = me >= reach ? sums[me - reach] : 0u;
        memoryBarrierShared();
        barrier();
        sums[me] += earlier;
    }
    places[gl_GlobalInvocationID.x] = is_visible ? int(sums[me]) - 1 : -1;
    if (me == 255u) totals[gl_WorkGroupID.x] = sums[me];
}
