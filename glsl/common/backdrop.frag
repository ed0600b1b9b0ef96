#version 440 core

in vec2 uv;
layout(location = 0) out vec4 color;

void main() {
    float glow = smoothstep(0.0, 0.85, distance(uv, vec2(0.5, 0.6)));
    color = vec4(mix(vec3(0.17, 0.20, 0.27), vec3(0.06, 0.07, 0.10), glow), 1.0);
}
