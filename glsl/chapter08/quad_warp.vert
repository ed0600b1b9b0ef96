#version 440 core

uniform vec2 corners[4]; // from 0 to 1 across the viewport
uniform vec4 depths;     // the w of each corner

const vec2 UVS[4] = vec2[](vec2(0.0, 0.0), vec2(1.0, 0.0), vec2(1.0, 1.0), vec2(0.0, 1.0));

out vec2 uv;

void main() {
    uv = UVS[gl_VertexID];
    // GL divides by w again, so the corner stays where it is. But uv is now interpolated in perspective.
    float w = depths[gl_VertexID];
    gl_Position = vec4(corners[gl_VertexID] * 2.0 - 1.0, 0.0, 1.0) * w;
}
