#version 440 core
#include "common/color.glsl"

layout(binding = 0) uniform sampler2D surface;
uniform vec3 lamp = vec3(1.15, 0.8, 0.9); // -2..2
uniform float power = 2.0;                // 0..4

const float AMBIENT = 0.04;

in vec3 world_position;
in vec3 world_normal;
in vec2 uv;
layout(location = 0) out vec4 color;

void main() {
    vec3 albedo = srgb_to_linear(texture(surface, uv).rgb);
    vec3 to_lamp = lamp - world_position;
    float cosine = max(dot(normalize(world_normal), normalize(to_lamp)), 0.0);
    float direct = power * cosine / dot(to_lamp, to_lamp);
    color = vec4(linear_to_srgb(albedo * (AMBIENT + direct)), 1.0);
}
