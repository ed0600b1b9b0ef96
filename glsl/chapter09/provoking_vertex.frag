#version 440 core
#define DIRECTION in
#include "provoking_vertex_blocks.glsl"

uniform int column;
uniform float checker;

layout(location = 0) out vec4 color;

void main() {
    vec3 paint = vec3[](flat_color, smooth_color, linear_color)[column];
    vec2 uv = vec2[](flat_uv, smooth_uv, linear_uv)[column];

    // Six squares each way, with edges softened over one pixel. A flat uv sits on a corner, where `wave` is 0.
    vec2 wave = sin(uv * 6.0 * 3.14159265);
    vec2 side = clamp(wave / max(fwidth(wave), 0.01), -1.0, 1.0);
    color = vec4(paint * (1.0 - checker * max(side.x * side.y, 0.0)), 1.0);
}
