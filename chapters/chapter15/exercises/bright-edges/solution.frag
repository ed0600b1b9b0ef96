#version 440 core
#include "common/color.glsl"

const float TAU = 6.2831853;
const float ROWS = 48.0; // of large pixels
const vec2 SAMPLES[4] = vec2[](vec2(0.375, 0.125), vec2(0.875, 0.375), vec2(0.125, 0.625), vec2(0.625, 0.875));

uniform float exposure = 1.2; // 0.25..4
uniform float turn = 0.03;    // 0..1
uniform vec2 iResolution;

in vec2 uv;
layout(location = 0) out vec4 color;

// Seven blades, from dim to dazzling.
vec3 scene(vec2 p) {
    float around = 7.0 * fract(atan(p.y, p.x) / TAU + turn);
    float blade = floor(around);
    bool is_on_blade = fract(around) < 0.5 && length(p) > 0.07 && length(p) < 0.46;
    return is_on_blade ? 0.4 * exp2(1.2 * blade) * vec3(1.0, 0.55, 0.2) : vec3(0.01, 0.015, 0.04);
}

vec3 curve(vec3 x) {
    return x / (1.0 + x);
}

void main() {
    vec2 pixel = floor((uv - 0.5) * iResolution / iResolution.y * ROWS);
    vec3 sum = vec3(0.0);
    for (int i = 0; i < 4; i++) {
        vec3 light = exposure * scene((pixel + SAMPLES[i]) / ROWS);
        sum += curve(light);
    }
    vec3 shown = sum / 4.0;
    color = vec4(linear_to_srgb(shown), 1.0);
}
