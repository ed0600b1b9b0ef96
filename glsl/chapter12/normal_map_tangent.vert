#version 440 core
// Takes the ways to the lamp and to the eye into tangent space, where the map's normals can be used as they are.
#include "../common/mesh.glsl"
#include "../common/scene/camera.glsl"

uniform mat4 model;
uniform mat3 normal_matrix;
uniform vec3 lamp_position;
uniform bool handedness;

out vec3 world_position;
out vec3 world_normal;
out vec4 world_tangent;
out vec2 uv;
out vec3 paint;
out vec3 tangent_to_lamp;
out vec3 tangent_to_eye;

void main() {
    world_position = vec3(model * vec4(position, 1.0));
    vec3 N = normalize(normal_matrix * normal);
    vec3 T = normalize(mat3(model) * tangent.xyz);
    vec3 B = cross(N, T) * (handedness ? tangent.w : 1.0);

    // Not normalised: only whole offsets can be mixed across a triangle.
    vec3 L = lamp_position - world_position;
    vec3 V = eye - world_position;
    tangent_to_lamp = vec3(dot(L, T), dot(L, B), dot(L, N));
    tangent_to_eye = vec3(dot(V, T), dot(V, B), dot(V, N));

    world_normal = N;
    world_tangent = vec4(T, tangent.w);
    uv = texcoord;
    paint = vertex_color;
    gl_Position = view_projection * vec4(world_position, 1.0);
}
