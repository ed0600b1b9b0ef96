#version 440 core
#include "../common/mesh.glsl"
// Stops in eye space, where lengths and angles are still true. The geometry shader projects.

uniform mat4 model_view;

out Corner {
    vec3 position;
    vec3 normal;
} corner;

void main() {
    corner.position = vec3(model_view * vec4(position, 1.0));
    // The inverse transpose keeps a normal upright on its surface even if the matrix stretches one axis.
    corner.normal = normalize(transpose(inverse(mat3(model_view))) * normal);
}
