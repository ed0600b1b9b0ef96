#version 440 core
#include "triangle.glsl"

layout(triangle_strip, max_vertices = 3) out;

out vec3 eye_normal;

void main() {
    for (int i = 0; i < 3; ++i) {
        eye_normal = face_normal();
        gl_Position = projection * vec4(exploded(i), 1.0);
        EmitVertex();
    }
    EndPrimitive();
}
