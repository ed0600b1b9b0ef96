#version 440 core

layout(binding = 0) uniform sampler2D pyramid;
uniform int level;
uniform float gain = 3.0; // 0..8

layout(location = 0) out vec4 result;

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    // TODO: this pixel's texels in two neighbouring levels.
    vec3 fine = texelFetch(pyramid, pixel, 0).rgb;
    vec3 coarse = vec3(0.5);
    result = vec4(0.5 + gain * (fine - coarse), 1.0);
}
