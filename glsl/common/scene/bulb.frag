#version 440 core

in vec2 offset;
flat in vec3 tint;
layout(location = 0) out vec4 color;

void main() {
    float squared = dot(offset, offset);
    float fade = max(1.0 - squared, 0.0);
    float core = 1.0 - smoothstep(0.005, 0.025, squared);
    color = vec4(tint * fade * fade * 0.06 / (squared + 0.01) + 2.0 * core, 0.0);
}
