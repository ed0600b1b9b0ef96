#version 440 core
// The shader only supplies the source. It never sees the destination: blending happens after it.

uniform vec4 color;
uniform vec4 second_color;

layout(location = 0, index = 0) out vec4 source;
layout(location = 0, index = 1) out vec4 source1;

void main() {
    source = color;
    source1 = second_color;
}
