#version 440 core

layout(binding = 0) uniform sampler2D source;

in vec2 uv;
layout(location = 0) out vec4 result;

void main() {
    result = texture(source, uv);
}
