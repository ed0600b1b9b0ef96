#version 440 core

layout(binding = 0) uniform sampler2D source;
uniform vec3 weights; // they add up to 1, so white stays white

layout(location = 0) out vec4 result;

void main() {
    vec4 texel = texelFetch(source, ivec2(gl_FragCoord.xy), 0);
    float gray = dot(texel.rgb, weights);
    result = vec4(vec3(gray), texel.a);
}
