#version 440 core
#include "packed_gbuffer_fields.glsl"

layout(location = 0) out uvec4 texel;

void main() {
    texel = pack_fields(fragment_fields());
}
