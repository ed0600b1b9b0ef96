#version 440 core
// Antialiasing after the fact: where brightness jumps, blur along the edge and not across it.
#include "../color.glsl"

layout(binding = 0) uniform sampler2D picture;

in vec2 uv;
layout(location = 0) out vec4 color;

void main() {
    vec2 pixel = 1.0 / vec2(textureSize(picture, 0));
    // Each fetch lands on a corner of the pixel, and so averages four.
    float low_left = luma(textureLod(picture, uv + pixel * vec2(-0.5, -0.5), 0.0).rgb);
    float low_right = luma(textureLod(picture, uv + pixel * vec2(0.5, -0.5), 0.0).rgb);
    float high_left = luma(textureLod(picture, uv + pixel * vec2(-0.5, 0.5), 0.0).rgb);
    float high_right = luma(textureLod(picture, uv + pixel * vec2(0.5, 0.5), 0.0).rgb);
    vec2 slope = vec2(low_right + high_right - low_left - high_left, high_left + high_right - low_left - low_right);

    // The nearer the edge is to an axis, the longer its stairs, and the farther the blur has to reach.
    vec2 along = vec2(-slope.y, slope.x) / (min(abs(slope.x), abs(slope.y)) + 0.3 * length(slope) + 1e-4);
    vec2 reach = 0.45 * along * smoothstep(0.04, 0.16, length(slope)) * pixel;
    color = vec4(0.5 * (textureLod(picture, uv - reach, 0.0).rgb + textureLod(picture, uv + reach, 0.0).rgb), 1.0);
}
