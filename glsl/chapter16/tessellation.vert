#version 440 core
// A patch's corners. They are only data for the next stages, and need not be in clip space.

out vec2 corner;

void main() {
    const vec2 SQUARE[4] = vec2[](vec2(-1.0, -1.0), vec2(1.0, -1.0), vec2(1.0, 1.0), vec2(-1.0, 1.0));
    corner = CORNERS == 3 && gl_VertexID == 2 ? vec2(0.0, 1.0) : SQUARE[gl_VertexID];
}
