#version 440 core
// Runs six times for each triangle, and sends it to another face each time.

layout(triangles, invocations = 6) in;
layout(triangle_strip, max_vertices = 3) out;

uniform mat4 world_to_face[6];

void main() {
    for (int corner = 0; corner < 3; corner++) {
        gl_Layer = gl_InvocationID;
        gl_Position = world_to_face[gl_InvocationID] * gl_in[corner].gl_Position;
        EmitVertex();
    }
}
