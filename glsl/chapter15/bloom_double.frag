#version 440 core
// A tent of 3×3 fetches rounds off the squares that plain magnifying would leave.

layout(binding = 0) uniform sampler2D smaller;

in vec2 uv;
layout(location = 0) out vec4 color;

void main() {
    vec2 texel = 1.0 / vec2(textureSize(smaller, 0));
    vec4 sum = vec4(0.0);
    for (int y = -1; y <= 1; y++) {
        for (int x = -1; x <= 1; x++) {
            sum += float((2 - abs(x)) * (2 - abs(y))) * textureLod(smaller, uv + vec2(x, y) * texel, 0.0);
        }
    }
    color = sum / 16.0;
}
