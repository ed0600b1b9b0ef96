#version 440 core
layout(triangles) in;
layout(triangle_strip, max_vertices = 3) out;

layout(std140, binding = 0) uniform Poses {
    mat4 projection;
    mat4 model_view[16];
};
uniform int pose = 4; // 0..15

in vec3 model_normal[];
out vec3 eye_normal;

void main() {
    mat4 transform = model_view[clamp(pose, 0, 15)];
    for (int i = 0; i < 3; ++i) {
        vec4 clip = projection * (transform * gl_in[i].gl_Position);
        // TODO: reach every layer, and give each its own tile of the picture.
        gl_Layer = 0;
        eye_normal = mat3(transform) * model_normal[i];
        gl_Position = clip;
        EmitVertex();
    }
    EndPrimitive();
}
