layout(local_size_x = 256) in;

layout(std430, binding = 0) readonly buffer Instances {
    vec4 instances[]; // a centre and a radius
};
layout(std430, binding = 1) buffer Places {
    int places[]; // among the visible ones of the instance's own group, or -1
};
layout(std430, binding = 2) buffer Totals {
    uint totals[]; // the visible ones of each group
};
