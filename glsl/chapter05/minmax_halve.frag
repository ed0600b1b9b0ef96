#version 440 core

layout(binding = 0) uniform sampler2D below;

layout(location = 0) out vec2 range; // least and greatest

void main() {
    ivec2 corner = 2 * ivec2(gl_FragCoord.xy);
    range = vec2(1.0, 0.0);
    for (int i = 0; i < 4; ++i) {
        vec2 child = texelFetch(below, min(corner + ivec2(i & 1, i >> 1), textureSize(below, 0) - 1), 0).rg;
        range = vec2(min(range.x, child.x), max(range.y, child.y));
    }
}
