#version 440 core
// A field of 24×24 pillars, and after them the ground.
#include "../common/mesh.glsl"

uniform mat4 world_to_clip;

out vec3 world_position;
out vec3 world_normal;

void main() {
    ivec2 cell = ivec2(gl_InstanceID % 24, 23 - gl_InstanceID / 24);
    float height = 1.0 + 0.5 * float((3 * cell.x + 2 * cell.y) % 5);
    world_position = (position + vec3(0.0, 0.5, 0.0)) * vec3(0.6, height, 0.6) + 5.0 * vec3(cell.x - 11.5, 0.0, cell.y - 17.5);
    if (gl_InstanceID == 24 * 24) world_position = (position - vec3(0.0, 0.5, 0.0)) * vec3(400.0, 1.0, 400.0);
    world_normal = normal;
    gl_Position = world_to_clip * vec4(world_position, 1.0);
}
