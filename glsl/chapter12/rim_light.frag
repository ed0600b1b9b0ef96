#version 440 core
#include "../common/scene/material.glsl"
#include "../common/scene/stage.glsl"
#include "../common/scene/tone.glsl"

uniform vec3 rim_color;
uniform float rim_power;
uniform bool rim_only;

layout(location = 0) out vec4 color;

void main() {
    Surface surface = read_surface();
    vec3 N = surface.normal;
    vec3 V = normalize(eye - surface.position);
    // Rounding can take N.V past 1, and pow of a negative number is undefined.
    float rim = pow(1.0 - clamp(dot(N, V), 0.0, 1.0), rim_power);
    vec3 light = rim_color * rim;
    color = display(rim_only ? light : light + daylight(surface));
}
