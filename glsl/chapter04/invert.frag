#version 440 core

layout(binding = 0) uniform sampler2D source;
uniform float amount;

layout(location = 0) out vec4 result;

void main() {
    // Source and result have the same size, so this fragment's pixel is also the texel to read.
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    vec4 texel = texelFetch(source, pixel, 0);
    result = vec4(mix(texel.rgb, 1.0 - texel.rgb, amount), texel.a);
}
