#version 440 core
#include "../common/mesh.glsl"

uniform mat4 view_projection;

out vec2 uv;
out float shade;

void main() {
    uv = texcoord;
    shade = dot(abs(normal), vec3(0.65, 0.82, 1.0));
    gl_Position = view_projection * vec4(position, 1.0);
}
