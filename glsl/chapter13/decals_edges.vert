#version 440 core
// The 12 edges of a unit cube, as 24 vertices: four edges along each axis.
#include "../common/scene/camera.glsl"

uniform mat4 model;

void main() {
    vec3 corner = vec3(gl_VertexID & 1, (gl_VertexID >> 1) & 1, (gl_VertexID >> 2) & 1) - 0.5;
    int axis = gl_VertexID / 8;
    corner = axis == 0 ? corner : axis == 1 ? corner.zxy : corner.yzx;
    gl_Position = view_projection * model * vec4(corner, 1.0);
}
