#version 440 core
#include "triangle.glsl"

// At most four lines of two vertices each.
layout(line_strip, max_vertices = 8) out;

uniform float line_length;
uniform bool face_normals;
uniform bool vertex_normals;

out vec3 paint;

void emit_line(vec3 from, vec3 direction, vec3 line_paint) {
    for (int end = 0; end < 2; ++end) {
        // EmitVertex leaves every output undefined, so each vertex sets them all.
        paint = line_paint;
        gl_Position = projection * vec4(from + float(end) * line_length * direction, 1.0);
        EmitVertex();
    }
    EndPrimitive();
}

void main() {
    if (face_normals) {
        vec3 middle = (exploded(0) + exploded(1) + exploded(2)) / 3.0;
        emit_line(middle, face_normal(), vec3(1.0, 0.85, 0.3));
    }
    if (vertex_normals) {
        for (int i = 0; i < 3; ++i) emit_line(exploded(i), corners[i].normal, vec3(1.0, 0.45, 0.6));
    }
}
