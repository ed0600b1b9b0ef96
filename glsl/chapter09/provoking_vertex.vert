#version 440 core
#define DIRECTION out
#include "provoking_vertex_blocks.glsl"

uniform vec2 corners[7];
uniform float depth_ratio;

const vec3 RED = vec3(1.0, 0.3, 0.25), GREEN = vec3(0.25, 0.9, 0.4), BLUE = vec3(0.25, 0.5, 1.0), GOLD = vec3(1.0, 0.8, 0.2);
const vec3 COLORS[7] = vec3[](RED, GREEN, BLUE, RED, GREEN, BLUE, GOLD);
const vec2 UVS[7] = vec2[](vec2(0, 0), vec2(1, 0), vec2(0.5, 1), vec2(0, 0), vec2(1, 0), vec2(0, 1), vec2(1, 1));

void main() {
    flat_color = smooth_color = linear_color = COLORS[gl_VertexID];
    flat_uv = smooth_uv = linear_uv = UVS[gl_VertexID];

    // w is the distance ahead of the eye. GL divides by it, so multiplying by it keeps the corner where it is.
    float w = mix(1.0, depth_ratio, UVS[gl_VertexID].y);
    gl_Position = vec4(corners[gl_VertexID] * w, 0.0, w);
}
