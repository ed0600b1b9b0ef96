#version 440 core
// gl_FragCoord would do, but llvmpipe then takes nearly twice as long over the copy.

uniform vec2 extent; // of the source's coordinates, across the viewport

noperspective out vec2 place;

void main() {
    vec2 corner = vec2(gl_VertexID & 1, gl_VertexID >> 1) * 2.0;
    place = corner * extent;
    gl_Position = vec4(corner * 2.0 - 1.0, 0.0, 1.0);
}
