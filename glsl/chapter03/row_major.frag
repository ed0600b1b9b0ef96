#version 440 core
#include "../common/studio.glsl"

struct Material {
    vec3 paint;
    int stripes;
};

layout(std140, binding = 1) uniform Surface {
    Material material;
};

in vec3 on_sphere;
in vec3 eye_normal;
layout(location = 0) out vec4 color;

void main() {
    float wave = sin(float(material.stripes) * atan(on_sphere.x, on_sphere.z));
    float stripe = clamp(0.5 + wave / max(fwidth(wave), 1e-5), 0.0, 1.0);
    float cap = smoothstep(0.975, 0.977, abs(on_sphere.y));
    color = vec4(studio_light(mix(material.paint, vec3(0.97), max(stripe, cap)), eye_normal), 1.0);
}
