#version 440 core
// DIRECTION is defined as vec2(1, 0) for the rows, and vec2(0, 1) for the columns.

layout(binding = 0) uniform sampler2D source;
uniform int radius;

layout(location = 0) out vec4 result;

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    ivec2 last = textureSize(source, 0) - 1;

    vec4 sum = vec4(0.0);
    float weights = 0.0;
    for (int i = -radius; i <= radius; ++i) {
        ivec2 neighbour = clamp(pixel + i * ivec2(DIRECTION), ivec2(0), last);
        float weight = 1.0 - abs(i) / (radius + 1);
        sum += weight * texelFetch(source, neighbour, 0);
        weights += weight;
    }
    result = sum / weights;
}
