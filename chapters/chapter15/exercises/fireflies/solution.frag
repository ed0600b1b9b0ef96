#version 440 core

layout(binding = 0) uniform sampler2D larger;
uniform float taming = 0.06; // 0..1

in vec2 uv;
layout(location = 0) out vec4 color;

vec3 mean_of(vec3 taps[4]) {
    vec3 sum = vec3(0.0);
    float total = 0.0;
    for (int i = 0; i < 4; i++) {
        float brightness = max(taps[i].r, max(taps[i].g, taps[i].b));
        float weight = 1.0 / (1.0 + taming * brightness);
        sum += weight * taps[i];
        total += weight;
    }
    return sum / total;
}

void main() {
    vec2 texel = 1.0 / vec2(textureSize(larger, 0));
    vec3 taps[4];
    for (int i = 0; i < 4; i++) {
        vec2 corner = 2.0 * vec2(i & 1, i >> 1) - 1.0;
        taps[i] = textureLod(larger, uv + corner * texel, 0.0).rgb;
    }
    color = vec4(mean_of(taps), 1.0);
}
