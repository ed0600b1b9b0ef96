#version 440 core
// The geometry pass lights nothing. It stores what lighting will need.
#include "../common/scene/material.glsl"

layout(location = 0) out uvec4 words;
layout(location = 1) out vec4 position_and_power;

void main() {
    Surface surface = read_surface();
    words.x = packHalf2x16(surface.albedo.rg);
    words.y = packHalf2x16(vec2(surface.albedo.b, surface.normal.x));
    words.z = packHalf2x16(surface.normal.yz);
    words.w = material_id;
    position_and_power = vec4(surface.position, specular_power(surface.roughness));
}
