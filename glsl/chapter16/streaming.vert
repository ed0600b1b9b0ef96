#version 440 core

layout(location = 0) in vec4 star; // a position, and the size of its orbit

uniform mat4 view_projection;

flat out vec3 light;

void main() {
    light = mix(vec3(0.36, 0.24, 0.12), vec3(0.16, 0.26, 0.5), min(2.0 * star.w, 1.0));
    gl_Position = view_projection * vec4(star.xyz, 1.0);
}
