#version 440 core
#include "common/scene/material.glsl"
#include "common/scene/stage.glsl"
#include "common/scene/tone.glsl"

uniform vec3 lamp_position;
uniform vec3 lamp_color;
uniform float dent = 0.8; // 0..2
uniform float cells = 8.0; // 2..20

layout(location = 0) out vec4 color;

// In tangent space. A bowl's normals lean towards its middle.
vec3 dented_normal() {
    vec2 from_middle = 2.0 * fract(uv * cells) - 1.0;
    float in_bowl = 1.0 - smoothstep(0.75, 1.0, length(from_middle));
    return normalize(vec3(-dent * in_bowl * from_middle, 1.0));
}

void main() {
    vec3 N = read_normal();
    vec3 T = world_tangent.xyz;
    vec3 B = cross(N, T) * world_tangent.w;
    mat3 tbn = mat3(T, B, N);
    vec3 bent = dented_normal();
    vec3 normal = normalize(tbn * bent);

    Surface surface = Surface(world_position, normal, vec3(0.6, 0.3, 0.16), 0.5, 0.3, emissive);
    vec3 lamp = point_light(surface, normalize(eye - world_position), lamp_position, lamp_color, 12.0);
    color = display(daylight(surface) + lamp);
}
