#version 440 core
// Runs once for each corner that it puts out, and says how finely to cut.

layout(vertices = CORNERS) out;

uniform float outer;
uniform float inner;

in vec2 corner[];
out vec2 control_point[];

void main() {
    control_point[gl_InvocationID] = corner[min(gl_InvocationID, gl_PatchVerticesIn - 1)];
    if (gl_InvocationID == 0) {
        for (int edge = 0; edge < 4; edge++) gl_TessLevelOuter[edge] = outer;
        gl_TessLevelInner[0] = inner;
        gl_TessLevelInner[1] = inner;
    }
}
