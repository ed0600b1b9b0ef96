#version 440 core
#include "common/mesh.glsl"

const int TARGETS = 2;

uniform float flatness = 0.55; // 0..0.6
uniform mat4 view_projection;
uniform vec3 centre;

out vec3 world_position;
out vec3 world_normal;

struct Vertex {
    vec3 position;
    vec3 normal;
};

// This vertex as the artist sculpted it: first on a cube with round edges, and then on a flattened ball.
Vertex sculpted(int target) {
    vec3 cubed = normal * normal * normal;
    vec3 squash = vec3(1.0, 1.0 - flatness, 1.0);
    vec3 on_cube = normal / pow(dot(cubed, cubed), 1.0 / 6.0);
    if (target == 0) return Vertex(0.8 * on_cube, normalize(cubed * normal * normal));
    return Vertex(0.8 * normal * squash, normalize(normal / squash));
}

void main() {
    vec2 weights = centre.xy / vec2(9.0, 6.75) + 0.5;
    Vertex rest = Vertex(0.8 * normal, normal);
    Vertex shape = rest;
    for (int i = 0; i < TARGETS; i++) {
        Vertex target = sculpted(i);
        shape.position += weights[i] * (target.position - rest.position);
        shape.normal += weights[i] * (target.normal - rest.normal);
    }
    world_position = centre + shape.position;
    world_normal = normalize(shape.normal);
    gl_Position = view_projection * vec4(world_position, 1.0);
}
