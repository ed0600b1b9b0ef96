#version 440 core
#include "chapter16/gpu_culling.glsl"

uniform vec4 planes[6]; // facing inwards, with normals of length 1

shared uint sums[256];

bool is_in_view(vec3 centre, vec3 half_side) {
    for (int i = 0; i < 6; i++) {
        vec3 normal = planes[i].xyz;
        float inside = dot(normal, centre) + planes[i].w;
        float reach = dot(normal, half_side);
        if (inside + reach < 0.0) return false;
    }
    return true;
}

void main() {
    uint me = gl_LocalInvocationID.x;
    vec4 ball = instances[gl_GlobalInvocationID.x];
    // The cube's corners touch the ball.
    bool is_visible = is_in_view(ball.xyz, vec3(ball.w / sqrt(3.0)));

    sums[me] = uint(is_visible);
    for (uint back = 1u; back < 256u; back *= 2u) {
        memoryBarrierShared();
        barrier();
        uint earlier = me >= back ? sums[me - back] : 0u;
        memoryBarrierShared();
        barrier();
        sums[me] += earlier;
    }
    places[gl_GlobalInvocationID.x] = is_visible ? int(sums[me]) - 1 : -1;
    if (me == 255u) totals[gl_WorkGroupID.x] = sums[me];
}
