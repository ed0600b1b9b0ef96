#version 440 core

layout(binding = 0) uniform sampler2D source;
uniform float middle = 0.55; // 0.05..0.95

const vec3 DARK = vec3(0.08, 0.05, 0.3), MID = vec3(0.9, 0.3, 0.4), LIGHT = vec3(1.0, 0.97, 0.65);

layout(location = 0) out vec4 result;

void main() {
    vec4 texel = texelFetch(source, ivec2(gl_FragCoord.xy), 0);
    // TODO: two ramps over the luma, in place of this one edge in the green.
    vec3 ink = texel.g < middle ? DARK : LIGHT;
    result = vec4(ink, texel.a);
}
