#version 440 core

uniform vec2 a = vec2(-0.35, -0.2); // -0.7..0.7
uniform vec2 b = vec2(0.4, 0.22);   // -0.7..0.7
uniform vec2 iResolution;           // the picture's size in pixels

in vec2 uv;
layout(location = 0) out vec4 color;

float distance_to_tube(vec2 p) {
    vec2 along = normalize(b - a);
    float reach = dot(p - a, along);
    vec2 nearest = a + clamp(reach, 0.0, length(b - a)) * along;
    return length(p - nearest);
}

void main() {
    // (0, 0) is the middle, and the picture is 1 high.
    vec2 p = (uv - 0.5) * iResolution / iResolution.y;
    float away = distance_to_tube(p);
    vec3 glow = vec3(1.0, 0.2, 0.55) * 0.05 / (away + 0.035);
    color = vec4(mix(vec3(1.0), glow, smoothstep(0.005, 0.03, away)), 1.0);
}
