#version 440 core
layout(triangles, invocations = 16) in;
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
    int layer = gl_InvocationID;
    vec2 middle = vec2(layer % 4, 3 - layer / 4) * 0.5 - 0.75;
    for (int i = 0; i < 3; ++i) {
        vec4 clip = projection * (transform * gl_in[i].gl_Position);
        clip.xy = 4.0 * (clip.xy - middle * clip.w);
        gl_Layer = layer;
        eye_normal = mat3(transform) * model_normal[i];
        gl_Position = clip;
        EmitVertex();
    }
    EndPrimitive();
}
