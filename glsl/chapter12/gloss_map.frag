#version 440 core
#include "../common/scene/material.glsl"
#include "../common/scene/stage.glsl"
#include "../common/scene/tone.glsl"

layout(binding = 2) uniform sampler2D gloss_map;
layout(binding = 3) uniform samplerCube blurred_sky;
uniform bool use_map;
uniform float gloss_factor;
uniform vec2 repeats;
uniform bool show_gloss;

layout(location = 0) out vec4 color;

void main() {
    float gloss = gloss_factor * (use_map ? texture(gloss_map, uv * repeats).r : 1.0);

    vec3 R = reflect(normalize(world_position - eye), read_normal());
    vec3 sharp = texture(sky, R).rgb;
    vec3 blurred = texture(blurred_sky, R).rgb;
    vec3 reflection = mix(blurred, sharp, gloss) * sky_tint;

    color = show_gloss ? vec4(vec3(gloss), 1.0) : display(reflection * mix(vec3(1.0), read_albedo(), 0.75));
}
