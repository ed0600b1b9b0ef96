#version 440 core
#include "n_buffers.glsl"
// A square of this layer is four squares of the layer below.

layout(binding = 0) uniform sampler2DArray layers_below;
uniform int layer;

layout(location = 0) out float value;

void main() {
    int side = 1 << layer;
    ivec2 first = ivec2(gl_FragCoord.xy) - side / 2;
    value = cover(layers_below, layer - 1, first, first + side - 1);
}
