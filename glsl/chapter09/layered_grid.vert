#version 440 core
// One square for each instance, in reading order.

out vec3 uv_and_layer;

void main() {
    vec2 corner = vec2(gl_VertexID & 1, gl_VertexID >> 1);
    vec2 cell = vec2(gl_InstanceID % 4, 3 - gl_InstanceID / 4);
    uv_and_layer = vec3(corner, gl_InstanceID);
    gl_Position = vec4((cell + 0.02 + 0.96 * corner) / 2.0 - 1.0, 0.0, 1.0);
}
