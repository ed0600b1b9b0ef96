#version 440 core
#include "common/scene/material.glsl"
#include "common/scene/stage.glsl"
#include "common/scene/tone.glsl"

layout(binding = 2) uniform sampler2DShadow shadow_map;
uniform mat4 shadow_matrix; // bias * the light's projection * its view
uniform vec4 light_position; // w is 0 for a direction
uniform vec3 light_color;
uniform float blur = 3.0; // 0..6

const int TAPS = 12;

layout(location = 0) out vec4 color;

float visibility(vec4 coord) {
    vec2 texel = 1.0 / vec2(textureSize(shadow_map, 0));
    float sum = 0.0;
    for (int i = 0; i < TAPS; ++i) {
        float angle = 2.4 * float(i);
        float radius = blur * sqrt((float(i) + 0.5) / float(TAPS));
        vec2 offset = radius * vec2(cos(angle), sin(angle)) * texel;
        vec4 moved = coord + vec4(offset * coord.w, 0.0, 0.0);
        sum += textureProj(shadow_map, moved);
    }
    return sum / float(TAPS);
}

// A spot light is the circle inside its square map.
float spot_cone(vec4 coord) {
    if (coord.w <= 0.0) return 0.0;
    return 1.0 - smoothstep(0.36, 0.48, distance(coord.xy / coord.w, vec2(0.5)));
}

void main() {
    Surface surface = read_surface();
    vec4 coord = shadow_matrix * vec4(surface.position, 1.0);
    float lit = visibility(coord);
    if (light_position.w > 0.0) lit *= 1.5 * spot_cone(coord);

    vec3 to_eye = normalize(eye - surface.position);
    vec3 to_light = normalize(light_position.xyz - surface.position * light_position.w);
    vec3 direct = light_color * blinn_phong(surface, to_light, to_eye);
    color = display(emissive + sky_light(surface, to_eye) + direct * lit);
}
