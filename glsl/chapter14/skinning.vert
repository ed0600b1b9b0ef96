#version 440 core
#include "../common/mesh.glsl"
#include "skin.glsl"

uniform mat4 view;
uniform mat4 projection;
uniform int painted_joint;
uniform bool mix_joints;

out vec3 eye_normal;
out float painted_weight;

void main() {
    vec4 shares = weights;
    if (!mix_joints) {
        shares = step(max(max(weights.x, weights.y), max(weights.z, weights.w)), weights);
        shares /= dot(shares, vec4(1.0));
    }
    mat4 to_eye = view * mesh_to_world(shares);
    eye_normal = transform_normal(mat3(to_eye), normal);
    painted_weight = is_skinned ? dot(shares, vec4(equal(ivec4(joints), ivec4(painted_joint)))) : 0.0;
    gl_Position = projection * (to_eye * vec4(position, 1.0));
}
