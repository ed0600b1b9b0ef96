#version 440 core

layout(location = 0) in vec2 position;

uniform mat4 model;   // from the tile to the paper
uniform mat4 to_clip; // from the paper to -1..1

out vec2 on_tile;

void main() {
    on_tile = position;
    // A point has w = 1.
    gl_Position = to_clip * model * vec4(position, 0.0, 1.0);
}
