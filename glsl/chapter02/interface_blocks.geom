#version 440 core
// Sees a whole triangle, so it can give all three corners the same colour and normal.

layout(triangles) in;
layout(triangle_strip, max_vertices = 3) out;

// The vertex shader's block, once for each corner.
in Corner {
    vec3 paint;
    vec3 eye_position;
} corners[];

// A member may have the same name on the way in and on the way out, which plain variables cannot.
out Facet {
    vec3 paint;
    vec3 normal;
} facet;

void main() {
    vec3 a = corners[0].eye_position, b = corners[1].eye_position, c = corners[2].eye_position;
    for (int i = 0; i < 3; ++i) {
        facet.paint = (corners[0].paint + corners[1].paint + corners[2].paint) / 3.0;
        facet.normal = cross(b - a, c - a);
        gl_Position = gl_in[i].gl_Position;
        EmitVertex();
    }
    EndPrimitive();
}
