#version 440 core
#include "../common/scene/material.glsl"
#include "../common/scene/stage.glsl"
#include "../common/scene/tone.glsl"
#include "phong.glsl"

uniform vec3 strengths; // ambient, diffuse and specular

#ifdef GOURAUD
in vec2 vertex_factors;
#endif
layout(location = 0) out vec4 color;

void main() {
#ifdef GOURAUD
    vec2 factors = vertex_factors;
#else
    // Interpolation shortens a normal, so `read_normal` normalises it again.
    vec2 factors = phong(world_position, read_normal());
#endif
    vec3 albedo = read_albedo();
    vec3 mean_sky = ambient_light(vec3(0.0));
    vec3 light = strengths.x * albedo * mean_sky;
    light += strengths.y * albedo * sun_color * factors.x;
    light += strengths.z * sun_color * factors.y;
    color = display(emissive + light);
}
