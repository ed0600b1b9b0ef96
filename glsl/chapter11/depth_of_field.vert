#version 440 core
// The stage's vertex shader, but for its last line.
#include "../common/mesh.glsl"
#include "../common/scene/camera.glsl"
#include "lens.glsl"

uniform mat4 model;
uniform mat3 normal_matrix;

out vec3 world_position;
out vec3 world_normal;
out vec4 world_tangent;
out vec2 uv;
out vec3 paint;

void main() {
    world_position = vec3(model * vec4(position, 1.0));
    world_normal = normalize(normal_matrix * normal);
    world_tangent = vec4(normalize(mat3(model) * tangent.xyz), tangent.w);
    uv = texcoord;
    paint = vertex_color;
    gl_Position = through_lens(vec3(view * vec4(world_position, 1.0)));
}
