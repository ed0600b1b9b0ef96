#version 440 core

layout(binding = 0) uniform sampler2D lettering;

in vec2 uv;
layout(location = 0) out vec4 color;

void main() {
    color = texture(lettering, uv);
}
