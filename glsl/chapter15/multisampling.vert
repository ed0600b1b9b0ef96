#version 440 core

uniform int shape; // from the top: a triangle, stripes and a disc
uniform float turn;

WHERE out vec2 local;

void main() {
    local = vec2(gl_VertexID & 1, gl_VertexID >> 1);
    vec2 centred = shape == 0 ? (local - 0.36) * vec2(7.9, 6.5) : (local - 0.5) * vec2(8.0, 6.0);
    vec2 pixel = mat2(cos(turn), sin(turn), -sin(turn), cos(turn)) * centred + vec2(0.0, 7.7 * float(1 - shape));
    gl_Position = vec4(pixel / vec2(6.0, 12.0), 0.0, 1.0);
}
