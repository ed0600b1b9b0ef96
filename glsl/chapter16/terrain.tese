#version 440 core
#include "terrain.glsl"

// u runs along x and v along z, which is clockwise from above.
layout(quads, fractional_even_spacing, cw) in;

uniform mat4 view_projection;

in vec2 control_point[];
out vec3 world_position;

void main() {
    // Both patches at an edge must reach the very same numbers.
    precise vec2 ground = control_point[0] + gl_TessCoord.xy;
    world_position = lifted(ground);
    gl_Position = view_projection * vec4(world_position, 1.0);
}
