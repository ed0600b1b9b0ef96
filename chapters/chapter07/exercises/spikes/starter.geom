#version 440 core
#include "chapter07/triangle.glsl"

layout(triangle_strip, max_vertices = 3) out;

uniform float height = 0.16; // 0..0.5

out vec3 eye_normal;

void emit(vec3 point, vec3 normal) {
    eye_normal = normal;
    gl_Position = projection * vec4(point, 1.0);
    EmitVertex();
}

void main() {
    // TODO: three sides up to a tip, in place of the flat triangle.
    for (int i = 0; i < 3; ++i) emit(exploded(i), face_normal());
    EndPrimitive();
}
