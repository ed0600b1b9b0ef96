#version 440 core
#include "reduce.glsl"
// Every later step: one range for each 256 of the step before.

layout(local_size_x = 256) in;

layout(std430, binding = 1) readonly buffer Earlier {
    Range earlier[];
};
uniform uint count;

void main() {
    Range own = nothing();
    if (gl_GlobalInvocationID.x < count) own = earlier[gl_GlobalInvocationID.x];
    reduce(own);
}
