#version 440 core

layout(binding = 0) uniform sampler2DMS source;

layout(location = 0) out vec4 color;

void main() {
    vec4 sum = vec4(0.0);
    for (int i = 0; i < SAMPLES; ++i) sum += texelFetch(source, ivec2(gl_FragCoord.xy), i);
    color = sum / float(SAMPLES);
}
