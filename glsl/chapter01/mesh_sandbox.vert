#version 440 core
// No locations are given: the sandbox goes by the names.

in vec3 position;
in vec3 normal;
in vec2 texcoord;

uniform mat4 model, view, projection;
uniform mat3 normal_matrix;

out vec3 surface_position; // in the world, like the normal
out vec3 surface_normal;
out vec2 surface_uv;

void main() {
    surface_position = vec3(model * vec4(position, 1.0));
    surface_normal = normal_matrix * normal;
    surface_uv = texcoord;
    gl_Position = projection * view * vec4(surface_position, 1.0);
}
