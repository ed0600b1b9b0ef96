#version 440 core
// The mean along a row or a column.

layout(binding = 0) uniform sampler2D source;
uniform int radius;
uniform ivec2 direction; // (1, 0) or (0, 1)

layout(location = 0) out vec4 result;

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    ivec2 last = textureSize(source, 0) - 1;
    vec4 sum = vec4(0.0);
    for (int i = -radius; i <= radius; ++i) {
        // texelFetch knows no wrap mode: outside the texture it is undefined.
        sum += texelFetch(source, clamp(pixel + i * direction, ivec2(0), last), 0);
    }
    result = sum / float(2 * radius + 1);
}
