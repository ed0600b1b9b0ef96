#version 440 core
// The viewport's four corners. In a strip, each vertex makes a triangle with the two before it.

const vec2 CORNERS[4] = vec2[](vec2(-1.0, -1.0), vec2(1.0, -1.0), vec2(-1.0, 1.0), vec2(1.0, 1.0));

out vec2 uv;

void main() {
    uv = CORNERS[gl_VertexID] * 0.5 + 0.5;
    gl_Position = vec4(CORNERS[gl_VertexID], 0.0, 1.0);
}
