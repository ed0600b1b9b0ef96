#version 440 core

layout(location = 0) in vec2 position;

uniform mat4 model;         // from the tile to the paper
uniform mat4 to_clip;       // from the paper to -1..1
uniform float swing = 35.0; // -180..180

const vec2 NAIL = vec2(1.0, 1.0);

out vec2 on_tile;

// mat4(1.0) is the identity, and m[i] is a column.
mat4 move(vec2 by) {
    mat4 m = mat4(1.0);
    m[3].xy = by;
    return m;
}

mat4 turn(float degrees_turned) {
    float angle = radians(degrees_turned);
    mat4 m = mat4(1.0);
    m[0].xy = vec2(cos(angle), sin(angle));
    m[1].xy = vec2(-sin(angle), cos(angle));
    return m;
}

void main() {
    on_tile = position;
    mat4 there = move(-NAIL);
    mat4 back = move(NAIL);
    vec4 swung = back * turn(swing) * there * vec4(position, 0.0, 1.0);
    gl_Position = to_clip * model * swung;
}
