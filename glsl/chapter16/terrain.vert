#version 440 core
#include "terrain.glsl"

out vec2 corner;

void main() {
    int number = gl_VertexID / 4;
    corner = vec2(ivec2(number % PATCHES, number / PATCHES) + ivec2(gl_VertexID & 1, (gl_VertexID >> 1) & 1) - PATCHES / 2);
}
