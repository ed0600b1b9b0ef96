#version 440 core
// A ring on a square. The rest of the square has alpha 0, but its fragments are still there.

uniform vec3 paint;

in vec2 uv;
layout(location = 0) out vec4 first;
layout(location = 1) out vec4 second;

void main() {
    float from_ring = abs(distance(uv, vec2(0.5)) - 0.36);
    first = second = vec4(paint, 0.85 * (1.0 - smoothstep(0.045, 0.06, from_ring)));
}
