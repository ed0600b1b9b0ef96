#version 440 core
// Noise, folded into ridges and added at ever smaller scales.

in vec2 uv;
layout(location = 0) out float height;

float random(ivec2 point) {
    uint bits = uint(point.x) * 1597334677u ^ uint(point.y) * 3812015801u;
    return float((bits ^ (bits >> 15)) * 2246822519u >> 8) / 16777216.0;
}

float value_noise(vec2 point) {
    ivec2 cell = ivec2(floor(point));
    vec2 t = smoothstep(0.0, 1.0, fract(point));
    return mix(mix(random(cell), random(cell + ivec2(1, 0)), t.x), mix(random(cell + ivec2(0, 1)), random(cell + 1), t.x), t.y);
}

void main() {
    vec2 point = 3.5 * uv + 11.0;
    float sum = 0.0;
    float weight = 0.55;
    for (int octave = 0; octave < 6; octave++) {
        float ridge = 1.0 - abs(2.0 * value_noise(point) - 1.0);
        sum += weight * ridge * ridge;
        weight *= 0.3 + 0.22 * ridge;
        point = mat2(1.6, 1.2, -1.2, 1.6) * point;
    }
    height = sum * (1.0 - smoothstep(0.05, 0.55, distance(uv, vec2(0.42))) * 0.85) * 0.8;
}
