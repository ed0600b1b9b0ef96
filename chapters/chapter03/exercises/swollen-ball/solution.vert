#version 440 core
#include "common/mesh.glsl"

layout(std140, binding = 0) uniform Pose {
    vec3 x_axis;
    vec3 y_axis;
    vec3 z_axis;
    float after_z_axis;
    float shift_x;
    float shift_y;
    float shift_z;
    float one;
    float radius;
};
uniform mat4 view;
uniform mat4 projection;

out vec3 on_sphere;
out vec3 eye_normal;

void main() {
    mat3 turn = mat3(x_axis, y_axis, z_axis);
    vec3 shift = vec3(shift_x, shift_y, shift_z);
    vec3 scaled = radius * position;
    vec3 world = turn * scaled + shift;

    on_sphere = position;
    eye_normal = mat3(view) * turn * normal;
    gl_Position = projection * view * vec4(world, 1.0);
}
