#version 440 core
#include "../common/studio.glsl"

in vec3 eye_normal;
layout(location = 0) out vec4 color;

void main() {
    vec3 outside = studio_light(vec3(0.28, 0.52, 0.92), eye_normal);
    vec3 inside = studio_light(vec3(0.16, 0.18, 0.32), -eye_normal);
    color = vec4(gl_FrontFacing ? outside : inside, 1.0);
}
