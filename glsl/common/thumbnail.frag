#version 440 core
// One level of a pyramid or one layer of an array, texel by texel.

layout(binding = 0) uniform sampler2D pyramid;
layout(binding = 1) uniform sampler2DArray array;
uniform bool layered;
uniform int slice;

const int RANGE = 1, GREY = 2;
uniform int texels;

in vec2 uv;
layout(location = 0) out vec4 color;

void main() {
    ivec2 size = layered ? textureSize(array, 0).xy : max(textureSize(pyramid, 0) >> slice, 1);
    vec2 at = uv * vec2(size);
    ivec2 whole = min(ivec2(at), size - 1);
    vec4 texel = layered ? texelFetch(array, ivec3(whole, slice), 0) : texelFetch(pyramid, whole, slice);

    if (texels == GREY) texel = vec4(texel.rrr, 1.0);
    if (texels == RANGE) {
        bool upper_half = fract(at.x) + fract(at.y) > 1.0;
        texel = vec4(vec3(upper_half ? texel.g : texel.r), texel.r <= texel.g);
    }
    ivec2 square = ivec2(gl_FragCoord.xy) / 4;
    float checker = ((square.x + square.y) & 1) == 0 ? 0.16 : 0.26;
    color = vec4(texel.a > 0.0 ? texel.rgb : vec3(checker), 1.0);
}
