#version 440 core
#include "camera.glsl"

uniform vec4 bulbs[128]; // a position and a colour for each of 64
uniform float size;

out vec2 offset;
flat out vec3 tint;

void main() {
    offset = vec2(gl_VertexID & 1, gl_VertexID >> 1) * 2.0 - 1.0;
    tint = bulbs[2 * gl_InstanceID + 1].rgb;
    gl_Position = view_projection * (bulbs[2 * gl_InstanceID] + view_to_world * vec4(offset * size, 0.0, 0.0));
}
