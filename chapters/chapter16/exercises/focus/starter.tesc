#version 440 core

layout(vertices = CORNERS) out;

uniform vec2 focus = vec2(-0.9, -0.2); // -1.5..1.5 A patch reaches from -1 to 1.
uniform float finest = 19.0;           // 2..24

in vec2 corner[];
out vec2 control_point[];

float level_at(vec2 place) {
    return 1.0 + finest / (1.0 + 2.0 * dot(place - focus, place - focus));
}

void main() {
    control_point[gl_InvocationID] = corner[gl_InvocationID];
    if (gl_InvocationID == 0) {
#if CORNERS == 3
        // TODO: the triangle's three edges. GL ignores the fourth level.
        vec4 levels = vec4(2.0, 2.0, 2.0, 0.0);
#else
        // TODO: the square's four edges.
        vec4 levels = vec4(2.0);
#endif
        // TODO: the inner level.
        float inside = 2.0;
        for (int i = 0; i < 4; i++) gl_TessLevelOuter[i] = levels[i];
        gl_TessLevelInner[0] = inside;
        gl_TessLevelInner[1] = inside;
    }
}
