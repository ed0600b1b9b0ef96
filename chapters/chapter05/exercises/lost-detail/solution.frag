#version 440 core

layout(binding = 0) uniform sampler2D pyramid;
uniform int level;
uniform float gain = 3.0; // 0..8

layout(location = 0) out vec4 result;

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    vec3 fine = texelFetch(pyramid, pixel >> level, level).rgb;
    vec3 coarse = texelFetch(pyramid, pixel >> (level + 1), level + 1).rgb;
    result = vec4(0.5 + gain * (fine - coarse), 1.0);
}
