#version 440 core
#include "ranges.glsl"
// The four insets. An id is shown with x as red and y as green.

layout(binding = 0) uniform usampler2D ids;
uniform ivec2 tiles;
uniform int panel;

in vec2 uv;
layout(location = 0) out vec4 color;

void main() {
    vec4 id = vec4(texture(ids, uv));
    ivec2 tile = min(ivec2(uv * vec2(tiles)), tiles - 1);
    Range range = ranges[tile.y * tiles.x + tile.x];

    if (panel == 0) color = vec4(id.xy / 15.0, 0.5, 1.0);
    else if (panel == 1) color = vec4(id.zw / vec2(2.0, 1.0), 0.5, 1.0);
    else color = vec4(vec3(panel == 2 ? range.darkest : range.brightest), 1.0);
}
