#version 440 core
// Four filtered fetches average 4×4 texels. With only 2×2, a small lamp would flicker as it moves.

layout(binding = 0) uniform sampler2D larger;

in vec2 uv;
layout(location = 0) out vec4 color;

void main() {
    vec2 texel = 1.0 / vec2(textureSize(larger, 0));
    color = 0.25 * (texture(larger, uv + vec2(-1.0, -1.0) * texel) + texture(larger, uv + vec2(1.0, -1.0) * texel)
                  + texture(larger, uv + vec2(-1.0, 1.0) * texel) + texture(larger, uv + vec2(1.0, 1.0) * texel));
}
