#include "common/color.glsl"

uniform float exposure = 1.2; // 0.05..4
uniform float white = 3.0; // 1..10

vec4 display(vec3 light) {
    vec3 exposed = light * exposure;
    // TODO: the curve, in place of this cut.
    vec3 squeezed = min(exposed, 1.0);
    return vec4(linear_to_srgb(squeezed), 1.0);
}
