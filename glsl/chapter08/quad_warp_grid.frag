#version 440 core

in vec2 uv;
layout(location = 0) out vec4 color;

void main() {
    vec2 cell = uv * 6.0;
    vec2 pixels_to_line = abs(fract(cell + 0.5) - 0.5) / max(fwidth(cell), 1e-6);
    color = vec4(vec3(1.0), 0.6 * clamp(1.1 - min(pixels_to_line.x, pixels_to_line.y), 0.0, 1.0));
}
