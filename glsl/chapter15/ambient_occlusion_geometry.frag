#version 440 core
#include "../common/scene/material.glsl"
#include "../common/scene/stage.glsl"

layout(location = 0) out float ahead;
layout(location = 1) out vec4 eye_normal;
layout(location = 2) out vec4 unoccluded;

void main() {
    vec3 normal = read_normal();
    ahead = -(view * vec4(world_position, 1.0)).z;
    eye_normal = vec4(mat3(view) * normal, 1.0);
    // Half bleached, since occlusion shows best on pale things.
    unoccluded = vec4(2.0 * mix(read_albedo(), vec3(0.7), 0.5) * ambient_light(normal), 1.0);
}
