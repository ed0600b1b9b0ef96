#version 440 core
#include "common/mesh.glsl"

const vec3 SHAPE = vec3(0.34, 1.05, 0.34);
const vec3 SHOULDER = vec3(0.0, -0.9, 0.0);
const vec3 ELBOW = vec3(0.0, 1.0, 0.0);

uniform float swing = 0.12; // 0..0.3 Radians more at the shoulder, from row to row.
uniform float curl = 0.38;  // 0..0.5 Radians more at the elbow, from column to column.
uniform mat4 view_projection;
uniform vec3 centre;

out vec3 world_position;
out vec3 world_normal;

mat4 moved(vec3 by) {
    mat4 matrix = mat4(1.0);
    matrix[3].xyz = by;
    return matrix;
}

// About z.
mat4 turned(float angle) {
    return mat4(mat2(cos(angle), sin(angle), -sin(angle), cos(angle)));
}

mat4 skin(float raise, float flex, float share) {
    // TODO: pose the two joints, and mix them. This leaves the arm in its bind pose.
    return mat4(1.0);
}

void main() {
    vec2 cell = centre.xy / 2.25 + vec2(2.0, 1.5); // the column and the row
    vec3 bound = SHAPE * position;
    float share = smoothstep(-0.35, 0.55, bound.y);
    mat4 matrix = skin(-swing * cell.y, curl * cell.x, share);
    world_position = centre + vec3(matrix * vec4(bound, 1.0));
    world_normal = normalize(mat3(matrix) * (normal / SHAPE));
    gl_Position = view_projection * vec4(world_position, 1.0);
}
