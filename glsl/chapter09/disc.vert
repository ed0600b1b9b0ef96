#version 440 core
// A disc, as a triangle fan of 128 vertices around its rim.

uniform mat4 projection;
uniform vec2 centre;
uniform float radius;

out vec2 on_disc; // length 1 at the rim

void main() {
    float angle = float(gl_VertexID) * 6.2831853 / 128.0;
    on_disc = vec2(cos(angle), sin(angle));
    gl_Position = projection * vec4(centre + radius * on_disc, 0.0, 1.0);
}
