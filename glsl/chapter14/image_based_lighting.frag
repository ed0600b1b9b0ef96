#version 440 core
#include "../common/scene/tone.glsl"
#include "sky_light.glsl"

const int BOTH = 0, DIFFUSE = 1, SPECULAR = 2;

uniform vec3 eye;
uniform vec3 base_color;
uniform float roughness;
uniform float metallic;
uniform bool restore_energy;
uniform int show;

in vec3 world_position;
in vec3 world_normal;
layout(location = 0) out vec4 color;

void main() {
    vec3 v = normalize(eye - world_position);
    Reflected light = sky_light(normalize(world_normal), v, base_color, roughness, metallic, restore_energy);
    color = display(float(show != SPECULAR) * light.diffuse + float(show != DIFFUSE) * light.specular);
}
