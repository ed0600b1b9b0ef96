#version 440 core
#include "../common/mesh.glsl"

const float SIDE = 8.0; // of the floor, in the world and in repeats of the texture

uniform mat4 view_projection;
uniform vec3 eye;

out vec2 uv;
out vec3 to_eye; // in tangent space

void main() {
    mat3 to_world = mat3(tangent.xyz, cross(normal, tangent.xyz) * tangent.w, normal);
    uv = SIDE * texcoord;
    to_eye = transpose(to_world) * (eye - SIDE * position);
    gl_Position = view_projection * vec4(SIDE * position, 1.0);
}
