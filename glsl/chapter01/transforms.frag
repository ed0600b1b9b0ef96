#version 440 core
// An F, because it looks different however it is turned or mirrored.

uniform vec3 paint;

in vec2 on_tile;
layout(location = 0) out vec4 color;

// 1 inside the rectangle and 0 outside, with a soft edge.
float bar(vec2 low, vec2 high) {
    vec2 inside = smoothstep(0.0, 0.012, min(on_tile - low, high - on_tile));
    return inside.x * inside.y;
}

void main() {
    float stem = bar(vec2(0.25, 0.15), vec2(0.42, 0.85));
    float arms = bar(vec2(0.25, 0.7), vec2(0.78, 0.85)) + bar(vec2(0.25, 0.43), vec2(0.66, 0.57));
    color = vec4(mix(paint, vec3(1.0), 0.7 * max(stem, arms)), 1.0);
}
