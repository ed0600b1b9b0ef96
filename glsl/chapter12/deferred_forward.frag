#version 440 core
// For comparison: every light for every fragment, also for those that something nearer will cover.
#include "../common/scene/material.glsl"
#include "deferred_lights.glsl"

layout(location = 0) out vec4 color;

void main() {
    Surface surface = read_surface();
    vec3 to_eye = normalize(eye - surface.position);
    float power = specular_power(surface.roughness);
    vec3 sum = unlit(surface);
    for (int i = 0; i < light_count; ++i) {
        sum += shade(i, surface, power, to_eye);
    }
    color = vec4(sum, 1.0);
}
