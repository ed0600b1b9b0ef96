#version 440 core

struct Particle {
    vec3 position;
    float age; // 0 to 1
};

layout(std140, binding = 0) uniform Particles {
    Particle particles[1024];
};
uniform mat4 view_projection;

out Point {
    float age;
} point;

void main() {
    point.age = particles[gl_VertexID].age;
    gl_Position = view_projection * vec4(particles[gl_VertexID].position, 1.0);
}
