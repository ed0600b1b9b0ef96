#version 440 core

layout(binding = 0) uniform sampler2D larger;
uniform float taming = 0.06; // 0..1

in vec2 uv;
layout(location = 0) out vec4 color;

vec3 mean_of(vec3 taps[4]) {
    // TODO: a mean in which bright fetches count for less.
    return (taps[0] + taps[1] + taps[2] + taps[3]) / 4.0;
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
