#version 440 core

layout(binding = 0) uniform sampler2D source;
uniform float middle = 0.55; // 0.05..0.95

const vec3 DARK = vec3(0.08, 0.05, 0.3), MID = vec3(0.9, 0.3, 0.4), LIGHT = vec3(1.0, 0.97, 0.65);

layout(location = 0) out vec4 result;

void main() {
    vec4 texel = texelFetch(source, ivec2(gl_FragCoord.xy), 0);
    float gray = dot(texel.rgb, vec3(0.299, 0.587, 0.114));
    vec3 ink = mix(DARK, MID, gray / middle);
    if (gray > middle) ink = mix(MID, LIGHT, (gray - middle) / (1.0 - middle));
    result = vec4(ink, texel.a);
}
