#version 440 core
#include "../common/mesh.glsl"

// The geometry shader does the transforming, since each of its invocations has its own matrix.
out Corner {
    vec3 normal;
    vec2 uv;
} corner;

void main() {
    corner.normal = normal;
    corner.uv = texcoord;
    gl_Position = vec4(position, 1.0);
}
