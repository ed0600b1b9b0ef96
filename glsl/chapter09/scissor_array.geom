#version 440 core

// Runs four times for each triangle, with gl_InvocationID from 0 to 3.
layout(triangles, invocations = 4) in;
layout(triangle_strip, max_vertices = 3) out;

layout(std140, binding = 0) uniform Transforms {
    mat4 model_view[4];
};
uniform mat4 projection;

in Corner {
    vec3 normal;
    vec2 uv;
} corners[];

out Surface {
    flat int cube;
    vec3 normal;
    vec2 uv;
} surface;

void main() {
    mat4 transform = model_view[gl_InvocationID];
    for (int i = 0; i < 3; ++i) {
        // Picks both the viewport and the scissor rectangle. EmitVertex leaves every output undefined, so set it anew.
        gl_ViewportIndex = gl_InvocationID;
        surface.cube = gl_InvocationID;
        surface.normal = mat3(transform) * corners[i].normal;
        surface.uv = corners[i].uv;
        gl_Position = projection * transform * gl_in[i].gl_Position;
        EmitVertex();
    }
    EndPrimitive();
}
