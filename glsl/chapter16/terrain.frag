#version 440 core
#include "../common/color.glsl"
#include "terrain.glsl"

const vec3 TO_SUN = vec3(-0.6, 0.48, 0.64);
const vec3 HAZE = vec3(0.74, 0.83, 0.94);

uniform bool is_wire;

in vec3 world_position;
layout(location = 0) out vec4 color;

void main() {
    // From the map and not from the triangles, so that the light does not change with the level.
    const vec2 STEP = vec2(1.0 / 32.0, 0.0);
    vec2 ground = world_position.xz;
    vec3 n = normalize(cross(lifted(ground + STEP.yx) - lifted(ground - STEP.yx), lifted(ground + STEP) - lifted(ground - STEP)));

    vec3 paint = mix(vec3(0.24, 0.2, 0.17), vec3(0.11, 0.22, 0.05), smoothstep(0.7, 0.9, n.y));
    paint = mix(paint, vec3(0.85), smoothstep(1.9, 2.05, lifted(ground).y + 0.8 * n.y));
    vec3 light = vec3(0.2, 0.26, 0.38) + vec3(1.25, 1.1, 0.9) * max(dot(n, TO_SUN), 0.0);
    vec3 seen = linear_to_srgb(paint * light) * (is_wire ? 0.45 : 1.0);
    color = vec4(mix(seen, HAZE, smoothstep(5.0, 22.0, distance(world_position, eye))), 1.0);
}
