#version 440 core
#include "common/color.glsl"
#include "common/scene/material.glsl"
#include "common/scene/stage.glsl"

uniform int tones = 4; // 2..8

const vec3 SHADE = vec3(0.12, 0.1, 0.28), SUN = vec3(1.3, 1.2, 1.0);

layout(location = 0) out vec4 color;

void main() {
    vec3 N = read_normal();
    float lit = step(0.5, sun_visibility(world_position, N));
    float light = lit * max(dot(N, sun_direction), 0.0);
    int band = min(int(light * float(tones)), tones - 1);
    float level = float(band) / float(tones - 1);
    vec3 tone = mix(SHADE, SUN, level);
    color = vec4(linear_to_srgb(emissive + read_albedo() * tone), 1.0);
}
