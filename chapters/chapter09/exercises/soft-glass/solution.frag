#version 440 core
#include "chapter09/glass.glsl"

uniform vec3 tint;
uniform float density;
uniform float reflection;
uniform float softness = 0.4; // 0.05..1

in vec2 on_disc;

layout(location = 0, index = 0) out vec4 added;
layout(location = 0, index = 1) out vec4 passed;

void main() {
    float cover = 1.0 - smoothstep(1.0 - softness, 1.0, length(on_disc));
    vec3 shine = vec3(reflection * glint(on_disc));
    vec3 through = mix(vec3(1.0), tint, density);
    added = vec4(shine * cover, 0.0);
    passed = vec4(mix(vec3(1.0), through, cover), 1.0);
}
