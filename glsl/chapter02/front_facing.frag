#version 440 core
#include "../common/studio.glsl"

layout(binding = 0) uniform sampler2D outside;
layout(binding = 1) uniform sampler2D inside;

in vec3 eye_normal;
in vec2 uv;
layout(location = 0) out vec4 color;

void main() {
    vec3 front = texture(outside, uv).rgb;
    // Seen from behind, a texture is mirrored and the normal points away from us.
    vec3 back = texture(inside, vec2(1.0 - uv.x, uv.y)).rgb;
    vec3 normal = gl_FrontFacing ? eye_normal : -eye_normal;
    color = vec4(studio_light(gl_FrontFacing ? front : back, normal), 1.0);
}
