#version 440 core
#include "chapter07/triangle.glsl"

layout(line_strip, max_vertices = 2) out;

uniform float line_length;

const vec3 GOLD = vec3(1.0, 0.85, 0.3);

out vec3 paint;

void main() {
    // TODO: all three edges, lifted by line_length.
    for (int i = 0; i < 2; ++i) {
        vec3 lifted = exploded(i) + 0.005 * face_normal();
        paint = GOLD;
        gl_Position = projection * vec4(lifted, 1.0);
        EmitVertex();
    }
    EndPrimitive();
}
