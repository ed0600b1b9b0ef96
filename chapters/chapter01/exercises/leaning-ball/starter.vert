#version 440 core
#include "common/mesh.glsl"

uniform mat4 model;
uniform mat4 view_projection;
uniform float lean = 0.8; // -1.5..1.5

out vec3 world_normal;

void main() {
    // The identity, but for the column that says where the y axis ends up.
    mat4 slide = mat4(1.0);
    slide[1].x = lean;
    mat4 to_world = slide * model;

    mat3 for_normals = inverse(mat3(to_world));
    world_normal = for_normals * normal;
    gl_Position = view_projection * to_world * vec4(position, 1.0);
}
