#version 440 core
#include "../common/scene/tone.glsl"

layout(binding = 0) uniform sampler2D scene;
layout(binding = 1) uniform sampler2D scattered;
uniform float strength;

in vec2 uv;
layout(location = 0) out vec4 color;

void main() {
    color = display(mix(texture(scene, uv).rgb, texture(scattered, uv).rgb, strength));
}
