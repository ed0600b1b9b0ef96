#version 440 core
#include "common/color.glsl"

const int LAYERS = 12, STEPS = 8;

layout(binding = 0) uniform sampler2D albedo_map;
layout(binding = 1) uniform sampler2D normal_map;
layout(binding = 2) uniform sampler2D height_map;
uniform float depth;
uniform float bearing = 3.9;    // 0..6.28 Of the sun, in radians.
uniform float elevation = 0.45; // 0.1..1.5
uniform float hardness = 6.0;   // 1..20

in vec2 uv;
in vec3 to_eye;
layout(location = 0) out vec4 color;

float surface_at(vec2 place) {
    return 1.0 - textureLod(height_map, place, 0.0).r;
}

// From 0 in full shadow to 1 in full sun.
float sunlit(vec2 hit, vec3 to_sun) {
    float start = surface_at(hit);
    vec2 slant = depth * to_sun.xy / to_sun.z;
    float largest = 0.0;
    for (int i = 1; i <= STEPS; i++) {
        float climbed = start * float(i) / float(STEPS);
        float buried = start - climbed - surface_at(hit + climbed * slant);
        largest = max(largest, buried);
    }
    return max(1.0 - hardness * largest, 0.0);
}

// How far down the eye's ray gets.
float descend(vec2 slant) {
    float ray = 0.0, gap = surface_at(uv), last_gap = gap;
    for (int i = 0; i < LAYERS && gap > 0.0; i++) {
        ray += 1.0 / float(LAYERS);
        last_gap = gap;
        gap = surface_at(uv + ray * slant) - ray;
    }
    return ray + gap / max(last_gap - gap, 1e-5) / float(LAYERS);
}

void main() {
    vec2 slant = -depth * to_eye.xy / max(abs(to_eye.z), 1e-3);
    vec2 hit = uv + descend(slant) * slant;
    vec3 albedo = textureGrad(albedo_map, hit, dFdx(uv), dFdy(uv)).rgb;
    vec3 normal = normalize(2.0 * textureGrad(normal_map, hit, dFdx(uv), dFdy(uv)).rgb - 1.0);
    vec3 to_sun = vec3(cos(elevation) * vec2(cos(bearing), sin(bearing)), sin(elevation));
    vec3 sun = vec3(2.2, 1.9, 1.5) * max(dot(normal, to_sun), 0.0) * sunlit(hit, to_sun);
    color = vec4(linear_to_srgb(albedo * (vec3(0.12, 0.16, 0.25) + sun)), 1.0);
}
