#version 440 core
// Level 0. Alpha is coverage: 1 on the image and 0 on the padding.

layout(binding = 0) uniform sampler2D source;

layout(location = 0) out vec4 texel;

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    bool on_image = all(lessThan(pixel, textureSize(source, 0)));
    texel = on_image ? vec4(texelFetch(source, pixel, 0).rgb, 1.0) : vec4(0.0);
}
