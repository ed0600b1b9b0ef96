#version 440 core
#include "common/color.glsl"

const float PI = 3.14159265;
const int RINGS = 6, SPOKES = 8;

uniform float bearing = -1.0; // -3..3 Of the glow, in radians.
uniform float glow = 3.5;     // 0..6
uniform vec2 iResolution;

in vec2 uv;
layout(location = 0) out vec4 color;

vec3 sky(vec3 l, vec3 to_glow) {
    float near = max(dot(l, to_glow), 0.0);
    vec3 blue = mix(vec3(0.02, 0.02, 0.03), vec3(0.08, 0.16, 0.4), 0.5 + 0.5 * l.y);
    return blue + glow * vec3(0.5, 0.3, 0.14) * near * near * near;
}

vec3 irradiance(vec3 n, vec3 to_glow) {
    vec3 t = normalize(vec3(n.z, 0.0, -n.x));
    vec3 b = cross(n, t);
    vec3 sum = vec3(0.0);
    float total = 0.0;
    for (int ring = 0; ring < RINGS; ring++) {
        float angle = 0.5 * PI * (float(ring) + 0.5) / float(RINGS);
        float weight = cos(angle);
        for (int spoke = 0; spoke < SPOKES; spoke++) {
            float turn = 2.0 * PI * float(spoke) / float(SPOKES);
            vec3 l = cos(angle) * n + sin(angle) * (cos(turn) * t + sin(turn) * b);
            sum += weight * sky(l, to_glow);
            total += weight;
        }
    }
    return sum / total;
}

void main() {
    vec2 p = (uv - 0.5) * iResolution / iResolution.y;
    vec3 to_glow = vec3(0.8 * sin(bearing), 0.6, 0.8 * cos(bearing));
    bool is_left = p.x < 0.0;
    vec2 on_ball = (p - vec2(is_left ? -0.31 : 0.31, 0.0)) / 0.28;
    vec3 light = sky(normalize(vec3(p, -0.4)), to_glow);
    if (dot(on_ball, on_ball) < 0.9999) {
        vec3 n = vec3(on_ball, sqrt(1.0 - dot(on_ball, on_ball)));
        light = (is_left ? vec3(0.9) : vec3(0.25, 0.8, 0.6)) * irradiance(n, to_glow);
    }
    color = vec4(linear_to_srgb(light), 1.0);
}
