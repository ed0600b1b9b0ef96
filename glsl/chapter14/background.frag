#version 440 core
#include "../common/scene/tone.glsl"

layout(binding = 11) uniform samplerCube sky;
uniform mat4 clip_to_world;
uniform float gain;
uniform bool furnace;

in vec2 uv;
layout(location = 0) out vec4 color;

void main() {
    vec4 near = clip_to_world * vec4(uv * 2.0 - 1.0, -1.0, 1.0);
    vec4 far = clip_to_world * vec4(uv * 2.0 - 1.0, 1.0, 1.0);
    color = display(furnace ? vec3(1.0) : gain * texture(sky, far.xyz / far.w - near.xyz / near.w).rgb);
}
