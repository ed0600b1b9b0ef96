#version 440 core
// One triangle, large enough to cover the viewport. It needs no vertex buffer.

out vec2 uv; // (0, 0) at the bottom left of the viewport, (1, 1) at the top right

void main() {
    uv = vec2(gl_VertexID & 1, gl_VertexID >> 1) * 2.0;
    gl_Position = vec4(uv * 2.0 - 1.0, 0.0, 1.0);
}
