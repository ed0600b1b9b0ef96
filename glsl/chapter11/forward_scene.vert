#version 440 core
#include "../common/mesh.glsl"
#include "../common/scene/camera.glsl"

// One value for each instance, counted from the draw's base instance. GLSL 4.60 has gl_BaseInstance built in.
layout(location = 5) in uint draw_id;

struct Transform {
    mat4 model;
    mat4 normal_matrix;
};

layout(std430, binding = 0) readonly buffer Transforms {
    Transform transforms[];
};

out vec3 world_position;
out vec3 world_normal;
out vec4 world_tangent;
out vec2 uv;
out vec3 paint;
flat out uint object;

void main() {
    Transform transform = transforms[draw_id];
    world_position = vec3(transform.model * vec4(position, 1.0));
    world_normal = normalize(mat3(transform.normal_matrix) * normal);
    world_tangent = vec4(normalize(mat3(transform.model) * tangent.xyz), tangent.w);
    uv = texcoord;
    paint = vertex_color;
    object = draw_id;
    gl_Position = view_projection * vec4(world_position, 1.0);
}
