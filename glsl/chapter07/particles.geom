#version 440 core

layout(points) in;
layout(triangle_strip, max_vertices = 4) out;

uniform vec2 half_size; // in clip space

in Point {
    float age;
} points[];

out Sprite {
    vec2 uv;
    float age;
} sprite;

void main() {
    float age = points[0].age;
    for (int i = 0; i < 4; ++i) {
        sprite.uv = vec2(i & 1, i >> 1);
        sprite.age = age;
        // Added before the division by w, so far squares come out smaller.
        vec2 to_corner = (sprite.uv * 2.0 - 1.0) * half_size * (1.0 - 0.6 * age);
        gl_Position = gl_in[0].gl_Position + vec4(to_corner, 0.0, 0.0);
        EmitVertex();
    }
    EndPrimitive();
}
