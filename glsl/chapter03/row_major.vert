#version 440 core
#include "../common/mesh.glsl"

struct Transform {
    mat4 model;
    float radius;
};

// ORDER is row_major or column_major. It reaches every matrix in the block, even inside a struct.
layout(std140, ORDER, binding = 0) uniform Placement {
    Transform transform;
};
uniform mat4 view;
uniform mat4 projection;

out vec3 on_sphere;
out vec3 eye_normal;

void main() {
    // The arithmetic is the same for both orders.
    mat4 model_view = view * transform.model;
    on_sphere = position;
    eye_normal = mat3(model_view) * normal;
    gl_Position = projection * model_view * vec4(position * transform.radius, 1.0);
}
