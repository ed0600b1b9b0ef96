#version 440 core
// Draws nothing: it puts the fragment at the head of its pixel's list.
#include "transparency_glass.glsl"
#include "transparency_lists.glsl"

// A shader with side effects otherwise runs before the depth test, and would collect hidden fragments too.
layout(early_fragment_tests) in;

layout(binding = 0, offset = 0) uniform atomic_uint next_free;
uniform uint capacity;

void main() {
    vec4 color = glass();
    uint index = atomicCounterIncrement(next_free) + 1u;
    if (index > capacity) return;
    uint older = imageAtomicExchange(heads, ivec2(gl_FragCoord.xy), index);
    nodes[index] = Node(uvec2(packHalf2x16(color.rg), packHalf2x16(color.ba)), gl_FragCoord.z, older);
}
