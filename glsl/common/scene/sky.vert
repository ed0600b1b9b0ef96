#version 440 core
// One triangle over the picture, at the far plane.
#include "camera.glsl"

out vec3 direction;

void main() {
    vec2 uv = vec2(gl_VertexID & 1, gl_VertexID >> 1) * 2.0;
    // Without the translation: the sky is too far away to move.
    direction = mat3(view_to_world) * eye_position_at(uv, 1.0);
    gl_Position = vec4(uv * 2.0 - 1.0, 1.0, 1.0);
}
