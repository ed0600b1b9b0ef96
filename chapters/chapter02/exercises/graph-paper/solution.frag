#version 440 core
#include "common/studio.glsl"

uniform vec3 paint;
uniform int cell = 12; // 2..40

const vec3 INK = vec3(0.2, 0.75, 1.0);

in vec3 eye_normal;
layout(location = 0) out vec4 color;

void main() {
    vec3 lit = studio_light(paint, eye_normal);
    ivec2 into_cell = ivec2(gl_FragCoord.xy) % cell;
    bool on_line = into_cell.x == 0 || into_cell.y == 0;
    color = vec4(on_line ? mix(lit, INK, 0.6) : lit, 1.0);
}
