#version 440 core
#include "common/color.glsl"

layout(std140, binding = 2) uniform Camera {
    mat4 projection;
    mat4 view;
} camera;

uniform vec3 to_sun = vec3(0.35, 0.9, 0.06); // -1..1

in vec3 eye_normal;
in vec2 uv;
layout(location = 0) out vec4 color;

void main() {
    vec3 eye_sun = mat3(camera.view) * to_sun;

    float cosine = max(dot(normalize(eye_normal), eye_sun), 0.0) / max(length(eye_sun), 1e-6);
    vec3 light = vec3(0.05, 0.08, 0.18) + vec3(1.0, 0.68, 0.3) * cosine;
    vec2 from_middle = abs(uv - 0.5);
    float albedo = mix(0.95, 0.5, smoothstep(0.42, 0.44, max(from_middle.x, from_middle.y)));
    color = vec4(linear_to_srgb(albedo * light), 1.0);
}
