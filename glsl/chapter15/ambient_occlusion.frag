#version 440 core
// The share of a hemisphere over the surface that is not buried in what the eye sees.
#include "../common/scene/camera.glsl"

layout(binding = 0) uniform sampler2D ahead_map;
layout(binding = 1) uniform sampler2D normal_map;
uniform float radius;
uniform int samples;
uniform bool noise;
uniform bool range_check;

in vec2 uv;
layout(location = 0) out float openness;

// Points that fill the unit hemisphere around +z evenly, however many are taken.
vec3 in_hemisphere(int index) {
    vec3 random = fract(0.5 + float(index) * vec3(0.8191725, 0.6710436, 0.5497005));
    float angle = 6.2831853 * random.x;
    return pow(random.z, 1.0 / 3.0) * vec3(sqrt(1.0 - random.y * random.y) * vec2(cos(angle), sin(angle)), random.y);
}

void main() {
    openness = 1.0;
    float ahead = texture(ahead_map, uv).r;
    vec3 n = texture(normal_map, uv).xyz;
    if (ahead >= far) return;
    // A little above the surface, which should not bury its own points.
    vec3 centre = eye_position_at(uv, ahead) + 0.003 * ahead * n;
    vec3 side = normalize(cross(n, abs(n.x) < 0.9 ? vec3(1.0, 0.0, 0.0) : vec3(0.0, 1.0, 0.0)));
    mat3 to_eye_space = mat3(side, cross(n, side), n);

    ivec2 in_tile = ivec2(gl_FragCoord.xy) % 4;
    int first = noise ? (4 * in_tile.y + in_tile.x) * samples : 0;
    for (int i = 0; i < samples; i++) {
        vec3 point = centre + radius * (to_eye_space * in_hemisphere(first + i));
        float seen = textureLod(ahead_map, 0.5 + 0.5 * point.xy / (max(-point.z, near) * ray_scale), 0.0).r;
        float weight = range_check ? 1.0 - smoothstep(radius, 2.0 * radius, ahead - seen) : 1.0;
        if (seen < -point.z) openness -= weight / float(samples);
    }
}
