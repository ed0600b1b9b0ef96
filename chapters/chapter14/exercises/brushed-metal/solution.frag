#version 440 core
#include "common/color.glsl"

const float PI = 3.14159265;
const vec3 STEEL = vec3(0.6, 0.65, 0.72), BRASS = vec3(0.95, 0.6, 0.2);

uniform float brushing = 0.8; // 0..0.9
uniform float lean = 0.4;     // -1.5..1.5 Of the axis, in radians.
uniform vec3 eye;
uniform vec3 to_lights[3];
uniform float roughness;
uniform float metallic; // here it only picks the metal

in vec3 world_position;
in vec3 world_normal;
layout(location = 0) out vec4 color;

// D: how densely the facets face along h.
float facets(vec3 n, vec3 h, vec3 axis) {
    vec3 t = normalize(cross(axis, n));
    vec3 b = cross(n, t);
    float ay = roughness * roughness;
    float ax = ay * (1.0 - brushing);
    vec3 stretched = vec3(dot(t, h) / ax, dot(b, h) / ay, dot(n, h));
    float s = dot(stretched, stretched);
    return 1.0 / (PI * ax * ay * s * s);
}

void main() {
    vec3 n = normalize(world_normal);
    vec3 v = normalize(eye - world_position);
    vec3 axis = normalize(vec3(sin(lean), cos(lean), 0.8));
    vec3 f0 = mix(STEEL, BRASS, metallic);
    vec3 light = f0 * (0.06 + 0.04 * n.y);
    for (int i = 0; i < 3; i++) {
        vec3 l = to_lights[i], h = normalize(v + l);
        float n_dot_l = max(dot(n, l), 0.0);
        vec3 F = mix(f0, vec3(1.0), pow(clamp(1.0 - dot(v, h), 1e-4, 1.0), 5.0));
        // Kelemen's short form of G / (4 · n·v · n·l).
        float visible = 1.0 / max(dot(v + l, v + l), 0.01);
        light += (i == 0 ? 3.0 : 1.0) * facets(n, h, axis) * visible * F * n_dot_l;
    }
    color = vec4(linear_to_srgb(light / (1.0 + light)), 1.0);
}
