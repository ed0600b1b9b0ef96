#version 440 core

layout(binding = 0) uniform sampler2DMS source;

layout(location = 0) out vec4 value;

void main() {
    value = texelFetch(source, ivec2(gl_FragCoord.xy), 0);
}
