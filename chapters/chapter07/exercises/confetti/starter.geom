#version 440 core

layout(points) in;
layout(triangle_strip, max_vertices = 4) out;

uniform vec2 half_size;   // in clip space
uniform float spin = 5.0; // -12..12

in Point {
    float age;
} points[];

out Sprite {
    vec2 uv;
    float age;
} sprite;

void main() {
    float angle = spin * points[0].age;
    mat2 turn = mat2(cos(angle), sin(angle), -sin(angle), cos(angle));
    for (int i = 0; i < 4; ++i) {
        vec2 uv = vec2(i & 1, i >> 1);
        vec2 corner = 2.0 * uv - 1.0;
        vec2 to_corner = turn * (half_size * corner);
        sprite.uv = uv;
        sprite.age = points[0].age;
        gl_Position = gl_in[0].gl_Position + vec4(to_corner, 0.0, 0.0);
        EmitVertex();
    }
    EndPrimitive();
}
