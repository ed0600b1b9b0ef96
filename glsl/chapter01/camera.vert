#version 440 core
#include "../common/mesh.glsl"

uniform mat4 model;      // from the mesh to the world
uniform mat4 view;       // from the world to the eye
uniform mat4 projection; // from the eye to clip space

out vec4 world_position;
out float shade;

void main() {
    world_position = model * vec4(position, 1.0);
    gl_Position = projection * view * world_position;
    // A fixed shade for the faces along x, y and z, to tell them apart.
    shade = dot(abs(normal), vec3(0.65, 1.0, 0.82));
}
