#version 440 core
#include "chapter07/triangle.glsl"

layout(triangle_strip, max_vertices = 9) out;

uniform float height = 0.16; // 0..0.5

out vec3 eye_normal;

void emit(vec3 point, vec3 normal) {
    eye_normal = normal;
    gl_Position = projection * vec4(point, 1.0);
    EmitVertex();
}

void main() {
    vec3 tip = (exploded(0) + exploded(1) + exploded(2)) / 3.0 + height * face_normal();
    for (int i = 0; i < 3; ++i) {
        vec3 a = exploded(i), b = exploded((i + 1) % 3);
        vec3 normal = cross(b - a, tip - a);
        emit(a, normal);
        emit(b, normal);
        emit(tip, normal);
        EndPrimitive();
    }
}
