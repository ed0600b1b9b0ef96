#version 440 core
// Groups cannot wait for each other, so joining their lists takes a second dispatch.
#include "gpu_culling.glsl"

layout(std430, binding = 3) writeonly buffer Visible {
    vec4 visible[];
};
layout(std430, binding = 4) writeonly buffer Command {
    uint index_count;
    uint instance_count;
};

void main() {
    uint me = gl_GlobalInvocationID.x;
    uint before = 0u;
    for (uint group = 0u; group < gl_WorkGroupID.x; group++) before += totals[group];
    if (places[me] >= 0) visible[before + uint(places[me])] = instances[me];
    if (me == 256u * gl_NumWorkGroups.x - 1u) instance_count = before + totals[gl_WorkGroupID.x];
}
