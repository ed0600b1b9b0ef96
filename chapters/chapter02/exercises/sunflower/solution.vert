#version 440 core

uniform mat4 projection;
uniform float turn = 0.382;   // 0..1
uniform float spacing = 0.11; // 0.02..0.2

const float TAU = 6.2831853;

out vec3 paint;

void main() {
    float i = float(gl_VertexID);
    float angle = TAU * fract(turn * i);
    vec2 seed = spacing * sqrt(i) * vec2(cos(angle), sin(angle));

    paint = mix(vec3(0.75, 0.3, 0.12), vec3(1.0, 0.88, 0.25), i / 240.0);
    gl_PointSize = 9.0;
    // Each seed is a little behind the one before, so that the depth test has no ties.
    gl_Position = projection * vec4(seed, -4.0 - 0.001 * i, 1.0);
}
