#version 440 core
#include "../common/color.glsl"

layout(location = 0) in vec2 position;

out vec3 paint;
layout(xfb_buffer = 0, xfb_offset = 0) out int id; // recorded, for the numbers in the picture

void main() {
    id = gl_VertexID;
    paint = mix(hue(float(gl_VertexID) / 7.0), vec3(1.0), 0.35);
    gl_Position = vec4(position, 0.0, 1.0);
}
