#version 440 core
#include "../common/mesh.glsl"

#ifdef BINDING_IN_SHADER
layout(std140, binding = 2) uniform Matrices
#else
layout(std140) uniform Matrices
#endif
{
    mat4 projection;
    mat4 view;
};
uniform mat4 model; // a plain uniform: each program has its own

out vec3 eye_normal;
out vec2 uv;

void main() {
    eye_normal = mat3(view * model) * normal;
    uv = texcoord;
    gl_Position = projection * view * model * vec4(position, 1.0);
}
