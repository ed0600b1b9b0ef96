// For vertex shaders: from the mesh to the world, through the joints.

layout(location = 5) in uvec4 joints;
layout(location = 6) in vec4 weights;

layout(binding = 5) uniform samplerBuffer joint_matrices; // a texel for each column
uniform bool is_skinned;
uniform mat4 model; // for a part that is not

mat4 joint_matrix(uint joint) {
    int first = 4 * int(joint);
    return mat4(texelFetch(joint_matrices, first), texelFetch(joint_matrices, first + 1),
                texelFetch(joint_matrices, first + 2), texelFetch(joint_matrices, first + 3));
}

mat4 mesh_to_world(vec4 shares) {
    if (!is_skinned) return model;
    return shares.x * joint_matrix(joints.x) + shares.y * joint_matrix(joints.y)
         + shares.z * joint_matrix(joints.z) + shares.w * joint_matrix(joints.w);
}

// Unlike `normalize`, it lets a vector of no length through.
vec3 unit(vec3 vector) {
    return vector / max(length(vector), 1e-18);
}

// By the inverse transpose, up to its scale. Cross products give that without dividing.
vec3 transform_normal(mat3 m, vec3 normal) {
    m /= max(length(m[0]) + length(m[1]) + length(m[2]), 1e-18);
    vec3 turned = mat3(cross(m[1], m[2]), cross(m[2], m[0]), cross(m[0], m[1])) * normal;
    return unit(determinant(m) < 0.0 ? -turned : turned);
}
