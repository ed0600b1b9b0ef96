#version 440 core
#include "../common/mesh.glsl"

uniform mat4 model;      // from the mesh to the world
uniform mat4 view;       // from the world to the eye
uniform mat4 projection; // from the eye to clip space
uniform float repeats;

out vec3 world_position;
out vec3 world_normal;
out vec2 uv;

void main() {
    world_position = vec3(model * vec4(position, 1.0));
    // A direction is turned but not moved, so it takes only the upper 3x3 of the matrix.
    world_normal = mat3(model) * normal;
    uv = (texcoord - 0.5) * repeats + 0.5;
    gl_Position = projection * view * vec4(world_position, 1.0);
}
