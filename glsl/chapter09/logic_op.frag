#version 440 core
// The colour is turned into the framebuffer's bytes first. The operation then works on those.

uniform vec3 paint;

layout(location = 0) out vec4 color;

void main() {
    color = vec4(paint, 1.0);
}
