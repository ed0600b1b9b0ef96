#version 440 core
#include "chapter07/triangle.glsl"

layout(line_strip, max_vertices = 4) out;

uniform float line_length;

const vec3 GOLD = vec3(1.0, 0.85, 0.3);

out vec3 paint;

void main() {
    for (int i = 0; i < 4; ++i) {
        vec3 lifted = exploded(i % 3) + line_length * face_normal();
        paint = GOLD;
        gl_Position = projection * vec4(lifted, 1.0);
        EmitVertex();
    }
    EndPrimitive();
}
