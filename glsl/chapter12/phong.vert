#version 440 core
#include "../common/mesh.glsl"
#include "phong.glsl"

uniform mat4 model;
uniform mat3 normal_matrix;

out vec3 world_position;
out vec3 world_normal;
out vec4 world_tangent;
out vec2 uv;
out vec3 paint;
#ifdef GOURAUD
out vec2 vertex_factors;
#endif

void main() {
    world_position = vec3(model * vec4(position, 1.0));
    world_normal = normalize(normal_matrix * normal);
    world_tangent = vec4(0.0); // this lesson has no normal maps
    uv = texcoord;
    paint = vertex_color;
#ifdef GOURAUD
    vertex_factors = phong(world_position, world_normal);
#endif
    gl_Position = view_projection * vec4(world_position, 1.0);
}
