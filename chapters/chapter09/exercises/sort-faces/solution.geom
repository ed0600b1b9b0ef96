#version 440 core
layout(triangles, invocations = 2) in;
layout(triangle_strip, max_vertices = 3) out;

layout(std140, binding = 0) uniform Transforms {
    mat4 model_view[4];
};
uniform mat4 projection;

in Corner {
    vec3 normal; // in the cube's own space
    vec2 uv;
} corners[];

out Surface {
    flat int cube; // picks the colour
    vec3 normal;
    vec2 uv;
} surface;

void emit_triangle(int viewport, int paint) {
    for (int i = 0; i < 3; ++i) {
        gl_ViewportIndex = viewport;
        surface.cube = paint;
        surface.normal = mat3(model_view[0]) * corners[i].normal;
        surface.uv = corners[i].uv;
        gl_Position = projection * model_view[0] * gl_in[i].gl_Position;
        EmitVertex();
    }
    EndPrimitive();
}

void main() {
    vec3 along = abs(corners[0].normal);
    int axis = along.x > 0.5 ? 0 : along.y > 0.5 ? 1 : 2;
    emit_triangle(gl_InvocationID == 0 ? axis : 3, axis);
}
