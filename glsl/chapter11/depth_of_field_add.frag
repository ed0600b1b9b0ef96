#version 440 core
// Blended with ONE, ONE: the colour adds up the light, and alpha counts the samples.

layout(binding = 0) uniform sampler2D view;

layout(location = 0) out vec4 color;

void main() {
    vec3 light = texelFetch(view, ivec2(gl_FragCoord.xy), 0).rgb;
    color = vec4(light, 1.0);
}
