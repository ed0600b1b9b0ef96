#version 440 core
#include "tone_mapping_curves.glsl"

const vec3 INKS[3] = vec3[](vec3(1.0, 0.48, 0.48), vec3(0.49, 0.88, 0.54), vec3(0.42, 0.71, 1.0));

in vec2 uv;
layout(location = 0) out vec4 color;

void main() {
    vec2 point = uv * vec2(4.0, 1.1);
    vec3 paint = vec3(any(lessThan(fract(point), fwidth(point))) ? 0.25 : 0.07);
    for (int curve = 0; curve < 3; curve++) {
        float above = point.y - apply_curve(curve, vec3(point.x)).x;
        float ink = clamp(1.5 - abs(above) / length(vec2(dFdx(above), dFdy(above))), 0.0, 1.0);
        paint = mix(paint, INKS[curve], chosen == ALL || chosen == curve ? ink : 0.25 * ink);
    }
    color = vec4(paint, 1.0);
}
