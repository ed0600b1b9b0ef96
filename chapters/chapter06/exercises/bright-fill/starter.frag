#version 440 core
#include "common/color.glsl"

layout(binding = 0) uniform sampler2D below;
uniform float favour = 3.0; // 0..10

layout(location = 0) out vec4 pulled;

void main() {
    ivec2 corner = 2 * ivec2(gl_FragCoord.xy);
    ivec2 last = textureSize(below, 0) - 1;

    vec3 sum = vec3(0.0);
    float known = 0.0;
    for (int i = 0; i < 4; ++i) {
        vec4 child = texelFetch(below, min(corner + ivec2(i & 1, i >> 1), last), 0);
        float weight = child.a * (1.0 + favour * luma(child.rgb));
        sum += weight * child.rgb;
        known += child.a;
    }
    vec3 mean = sum / max(known, 1e-6);
    pulled = vec4(mean, min(known, 1.0));
}
