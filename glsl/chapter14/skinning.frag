#version 440 core
#include "../common/studio.glsl"

uniform vec3 base_color;

in vec3 eye_normal;
in float painted_weight;
layout(location = 0) out vec4 color;

void main() {
    vec3 paint = linear_to_srgb(mix(base_color, vec3(1.0, 0.9, 0.05), painted_weight));
    color = vec4(studio_light(paint, gl_FrontFacing ? eye_normal : -eye_normal), 1.0);
}
