#version 440 core

layout(vertices = CORNERS) out;

uniform vec2 focus = vec2(-0.9, -0.2); // -1.5..1.5 A patch reaches from -1 to 1.
uniform float finest = 19.0;           // 2..24

in vec2 corner[];
out vec2 control_point[];

float level_at(vec2 place) {
    return 1.0 + finest / (1.0 + 2.0 * dot(place - focus, place - focus));
}

float edge(int from, int to) {
    return level_at(0.5 * (corner[from] + corner[to]));
}

void main() {
    control_point[gl_InvocationID] = corner[gl_InvocationID];
    if (gl_InvocationID == 0) {
#if CORNERS == 3
        vec4 levels = vec4(edge(1, 2), edge(2, 0), edge(0, 1), 0.0);
#else
        vec4 levels = vec4(edge(3, 0), edge(0, 1), edge(1, 2), edge(2, 3));
#endif
        float inside = (levels.x + levels.y + levels.z + levels.w) / float(CORNERS);
        for (int i = 0; i < 4; i++) gl_TessLevelOuter[i] = levels[i];
        gl_TessLevelInner[0] = inside;
        gl_TessLevelInner[1] = inside;
    }
}
