#version 440 core
#include "glass.glsl"

uniform vec3 tint;
uniform float density;
uniform float reflection;

in vec2 on_disc;

// Both outputs belong to draw buffer 0. `index` tells them apart.
layout(location = 0, index = 0) out vec4 added;  // the source
layout(location = 0, index = 1) out vec4 passed; // GL_SRC1_COLOR

void main() {
    added = vec4(vec3(reflection * glint(on_disc)), 0.0);
    passed = vec4(mix(vec3(1.0), tint, density), 1.0);
}
