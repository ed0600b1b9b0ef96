#version 440 core

uniform vec4 corners; // bottom left and top right, in clip space

out vec2 uv;

void main() {
    uv = vec2(gl_VertexID & 1, gl_VertexID >> 1);
    gl_Position = vec4(mix(corners.xy, corners.zw, uv), 0.0, 1.0);
}
