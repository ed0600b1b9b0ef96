#version 440 core
// One instance for each letter, and four vertices that need no buffer.

layout(location = 0) in vec2 corner; // in ems
layout(location = 1) in vec2 first_texel;

uniform mat4 projection;
uniform vec2 start;
uniform float size; // of an em
uniform float cell; // texels across a letter's square
uniform float em;   // texels across an em

out vec2 texel;

void main() {
    vec2 within = vec2(gl_VertexID & 1, gl_VertexID >> 1) * cell;
    texel = first_texel + within;
    gl_Position = projection * vec4(start + size * (corner + within / em), 0.0, 1.0);
}
