#include "common/color.glsl"

uniform float exposure = 1.2; // 0.05..4
uniform float white = 3.0; // 1..10

vec4 display(vec3 light) {
    vec3 exposed = light * exposure;
    float m = max(exposed.r, max(exposed.g, exposed.b));
    vec3 squeezed = exposed * (1.0 + m / (white * white)) / (1.0 + m);
    return vec4(linear_to_srgb(squeezed), 1.0);
}
