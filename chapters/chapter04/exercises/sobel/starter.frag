#version 440 core

layout(binding = 0) uniform sampler2D source;
uniform float gain = 1.0; // 0..2

layout(location = 0) out vec4 result;

float luma_at(ivec2 texel) {
    return dot(texelFetch(source, texel, 0).rgb, vec3(0.2126, 0.7152, 0.0722));
}

void main() {
    ivec2 here = ivec2(gl_FragCoord.xy);
    // TODO: the strength of the edge here, in place of the plain luma.
    float edge = luma_at(here);
    result = vec4(vec3(gain * edge), 1.0);
}
