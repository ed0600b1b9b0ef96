#version 440 core
// Makes the sphere map: what a mirror ball shows to an eye far away on +z.
#include "../common/scene/stage.glsl"

in vec2 uv;
layout(location = 0) out vec4 color;

void main() {
    vec2 across = uv * 2.0 - 1.0;
    vec3 normal = normalize(vec3(across, sqrt(max(1.0 - dot(across, across), 0.0))));
    color = vec4(texture(sky, reflect(vec3(0.0, 0.0, -1.0), normal)).rgb, 1.0);
}
