#version 440 core
#include "glass.glsl"
// The best that one output can do: alpha dims all three channels behind the pane alike.

uniform vec3 tint;
uniform float density;
uniform float reflection;

in vec2 on_disc;
layout(location = 0) out vec4 color;

void main() {
    color = vec4(tint + reflection * glint(on_disc), 0.65 * density);
}
