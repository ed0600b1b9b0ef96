#version 440 core
#include "tone.glsl"

layout(binding = 0) uniform sampler2D light;

layout(location = 0) out vec4 color;

void main() {
    color = display(texelFetch(light, ivec2(gl_FragCoord.xy), 0).rgb);
}
