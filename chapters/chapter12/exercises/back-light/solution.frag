#version 440 core
#include "common/scene/material.glsl"
#include "common/scene/stage.glsl"
#include "common/scene/tone.glsl"

uniform vec3 rim_color;
uniform float rim_power;
uniform vec3 backlight = vec3(1.2, 0.7, -1.2); // -2..2

layout(location = 0) out vec4 color;

float rim(vec3 N, vec3 V) {
    vec3 L = normalize(backlight);
    float edge = pow(1.0 - clamp(dot(N, V), 0.0, 1.0), rim_power);
    float side = 0.5 + 0.5 * dot(N, L);
    float behind = max(dot(-V, L), 0.0);
    return edge * side * side * behind;
}

void main() {
    Surface surface = read_surface();
    vec3 V = normalize(eye - surface.position);
    color = display(daylight(surface) + rim_color * rim(surface.normal, V));
}
