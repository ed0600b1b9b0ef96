#version 440 core
#include "../common/mesh.glsl"
#include "skin.glsl"

layout(location = 7) in vec4 file_uvs;
layout(location = 8) in float vertex_alpha;

uniform mat4 view_projection;

out vec3 world_position;
out vec3 world_normal;
out vec4 world_tangent;
out vec2 uv;
out vec4 uv_sets;
out vec4 paint;

void main() {
    mat4 to_world = mesh_to_world(weights);
    mat3 linear = mat3(to_world);
    world_position = vec3(to_world * vec4(position, 1.0));
    world_normal = transform_normal(linear, normal);
    world_tangent = vec4(unit(linear * tangent.xyz), determinant(linear) < 0.0 ? -tangent.w : tangent.w);
    uv = texcoord;
    uv_sets = file_uvs;
    paint = vec4(vertex_color, vertex_alpha);
    gl_Position = view_projection * vec4(world_position, 1.0);
}
