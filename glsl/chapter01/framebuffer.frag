#version 440 core
// Nothing here knows that the texture was drawn a moment ago, and not loaded from a file.

layout(binding = 0) uniform sampler2D canvas;

in vec2 uv;
in float shade;
layout(location = 0) out vec4 color;

void main() {
    vec3 texel = texture(canvas, uv).rgb;
    color = vec4(shade * texel, 1.0);
}
