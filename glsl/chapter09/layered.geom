#version 440 core

layout(triangles, invocations = 16) in;
layout(triangle_strip, max_vertices = 3) out;

layout(std140, binding = 0) uniform Poses {
    mat4 projection;
    mat4 model_view[16];
};

in vec3 model_normal[];
out vec3 eye_normal;

void main() {
    mat4 transform = model_view[gl_InvocationID];
    for (int i = 0; i < 3; ++i) {
        gl_Layer = gl_InvocationID;
        eye_normal = mat3(transform) * model_normal[i];
        gl_Position = projection * (transform * gl_in[i].gl_Position);
        EmitVertex();
    }
    EndPrimitive();
}
