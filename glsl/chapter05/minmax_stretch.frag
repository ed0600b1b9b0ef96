#version 440 core
#include "../common/contrast.glsl"

layout(binding = 0) uniform sampler2D source;
layout(std140, binding = 0) uniform Range {
    float darkest;
    float brightest;
};

layout(location = 0) out vec4 result;

void main() {
    result = stretch_contrast(texelFetch(source, ivec2(gl_FragCoord.xy), 0), darkest, brightest);
}
