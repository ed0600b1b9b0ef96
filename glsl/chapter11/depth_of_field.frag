#version 440 core
#include "../common/scene/tone.glsl"

layout(binding = 0) uniform sampler2D accumulation;

layout(location = 0) out vec4 color;

void main() {
    vec4 sum = texelFetch(accumulation, ivec2(gl_FragCoord.xy), 0);
    // Average the light first and tone-map after, or bright spots would fade as they spread.
    color = display(sum.rgb / sum.a);
}
