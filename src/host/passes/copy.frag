#version 440 core

layout(binding = 0) uniform sampler2D source;

uniform ivec2 origin;

layout(location = 0) out vec4 color;

void main() {
    color = vec4(texelFetch(source, ivec2(gl_FragCoord.xy) - origin, 0).rgb, 1.0);
}
