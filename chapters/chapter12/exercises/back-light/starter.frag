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
    // TODO: the three factors, in place of this plain diffuse light.
    return 0.1 * max(dot(N, L), 0.0);
}

void main() {
    Surface surface = read_surface();
    vec3 V = normalize(eye - surface.position);
    color = display(daylight(surface) + rim_color * rim(surface.normal, V));
}
