#version 440 core
// Each point becomes a square, of the same size in pixels at any zoom.

layout(points) in;
layout(triangle_strip, max_vertices = 4) out;

uniform vec2 radius; // in clip space

out vec2 from_centre;

void main() {
    for (int i = 0; i < 4; ++i) {
        from_centre = vec2(i & 1, i >> 1) * 2.0 - 1.0;
        gl_Position = gl_in[0].gl_Position + vec4(from_centre * radius, 0.0, 0.0);
        EmitVertex();
    }
    EndPrimitive();
}
