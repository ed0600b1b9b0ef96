#version 440 core
// The mean of the whole square, straight from its definition.

layout(binding = 0) uniform sampler2D source;
uniform int radius;

layout(location = 0) out vec4 result;

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    ivec2 last = textureSize(source, 0) - 1;
    vec4 sum = vec4(0.0);
    for (int y = -radius; y <= radius; ++y) {
        for (int x = -radius; x <= radius; ++x) {
            sum += texelFetch(source, clamp(pixel + ivec2(x, y), ivec2(0), last), 0);
        }
    }
    int side = 2 * radius + 1;
    result = sum / float(side * side);
}
