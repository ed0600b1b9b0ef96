#version 440 core
// Any 4×4 pixels hold each set of points once. Those on another surface are left out.

layout(binding = 0) uniform sampler2D ahead_map;
layout(binding = 3) uniform sampler2D noisy;

in vec2 uv;
layout(location = 0) out float openness;

void main() {
    vec2 pixel = 1.0 / vec2(textureSize(noisy, 0));
    float ahead = texture(ahead_map, uv).r;
    vec2 sum = vec2(0.0);
    for (int i = 0; i < 4; i++) {
        // Each gather fetches the 2×2 texels around a corner.
        vec2 corner = uv + (2.0 * vec2(i & 1, i >> 1) - 1.5) * pixel;
        vec4 is_near = step(abs(textureGather(ahead_map, corner) - ahead), vec4(0.03 * ahead));
        sum += vec2(dot(is_near, textureGather(noisy, corner)), dot(is_near, vec4(1.0)));
    }
    openness = sum.x / sum.y;
}
