#version 440 core
#include "terrain.glsl"

layout(vertices = 4) out;

uniform float detail;
uniform bool match_edges;

in vec2 corner[];
out vec2 control_point[];

// From the edge's two ends alone, so the patches on both sides of it agree.
float level_of(int from, int to) {
    precise vec2 middle = 0.5 * (corner[from] + corner[to]);
    precise float level = detail / max(distance(lifted(middle), eye), 0.01);
    return clamp(level, 1.0, 64.0);
}

void main() {
    control_point[gl_InvocationID] = corner[gl_InvocationID];
    if (gl_InvocationID == 0) {
        float inside = level_of(0, 3);
        // In GL's order: the edges at u = 0, v = 0, u = 1 and v = 1.
        vec4 edges = vec4(level_of(0, 2), level_of(0, 1), level_of(1, 3), level_of(2, 3));
        for (int edge = 0; edge < 4; edge++) gl_TessLevelOuter[edge] = match_edges ? edges[edge] : inside;
        gl_TessLevelInner[0] = inside;
        gl_TessLevelInner[1] = inside;
    }
}
