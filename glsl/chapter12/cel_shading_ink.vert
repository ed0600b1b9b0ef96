#version 440 core
#include "../common/mesh.glsl"
#include "../common/scene/camera.glsl"

uniform mat4 model;
uniform mat3 normal_matrix;
uniform vec2 width; // in clip space

void main() {
    gl_Position = view_projection * model * vec4(position, 1.0);
    vec2 outward = normalize(mat3(view) * normal_matrix * normal).xy;
    // Times w, which the perspective divide takes out again: the line is as wide far away as near.
    gl_Position.xy += outward * width * gl_Position.w;
}
