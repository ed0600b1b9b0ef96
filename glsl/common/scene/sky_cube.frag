#version 440 core
// 12/environment-map explains it.

const float PI = 3.14159265;

layout(binding = 0) uniform sampler2D panorama;
uniform float level;

in vec3 direction;
layout(location = 0) out vec4 color;

void main() {
    vec3 d = normalize(direction);
    vec2 uv = 0.5 + vec2(atan(d.x, 1e-9 - d.z) / (2.0 * PI), atan(d.y, length(d.xz)) / PI);
    color = vec4(textureLod(panorama, uv, level).rgb, 1.0);
}
