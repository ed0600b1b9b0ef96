#version 440 core
#include "../common/mesh.glsl"

uniform mat4 view_projection;
uniform vec3 centre;

out vec3 world_position;
out vec3 world_normal;

void main() {
    world_position = centre + position;
    world_normal = normal;
    gl_Position = view_projection * vec4(world_position, 1.0);
}
