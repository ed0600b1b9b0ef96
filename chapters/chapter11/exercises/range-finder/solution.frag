#version 440 core
#include "common/scene/stage.glsl"
#include "common/scene/tone.glsl"

uniform float mark = 7.5; // 1..25

in vec3 world_position;
in vec3 world_normal;
layout(location = 0) out vec4 color;

float distance_ahead(float z) {
    return 2.0 * near * far / (far + near - z * (far - near));
}

void main() {
    float depth = gl_FragCoord.z;
    float ahead = distance_ahead(2.0 * depth - 1.0);
    float past = ahead - mark;

    vec3 clay = mix(vec3(0.5, 0.3, 0.2), vec3(0.12, 0.2, 0.35), smoothstep(-0.3, 0.3, past));
    vec3 glow = vec3(0.3, 3.0, 2.0) * (1.0 - smoothstep(0.0, 0.4, abs(past)));
    vec3 normal = normalize(gl_FrontFacing ? world_normal : -world_normal);
    color = display(daylight(Surface(world_position, normal, clay, 0.8, 0.0, glow)));
}
