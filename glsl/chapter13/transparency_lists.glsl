// A linked list for each pixel, with all their nodes in one pool.

// 0, because that is also what some drivers give the helper invocations along a triangle's edge for any read.
const uint END_OF_LIST = 0u;

struct Node {
    uvec2 color; // four halves
    float depth;
    uint next;
};

layout(binding = 0, r32ui) coherent uniform uimage2D heads;
layout(std430, binding = 0) buffer Nodes {
    Node nodes[];
};
