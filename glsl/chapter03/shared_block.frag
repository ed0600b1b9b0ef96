#version 440 core
#include "../common/studio.glsl"
// Built four times, with LOOK defined as 0 to 3.

in vec3 eye_normal;
in vec2 uv;
layout(location = 0) out vec4 color;

void main() {
#if LOOK == 0
    vec3 paint = vec3(1.0, 0.36, 0.3);
    float pattern = sin(19.0 * (uv.x + uv.y));
#elif LOOK == 1
    vec3 paint = vec3(0.3, 0.85, 0.45);
    float pattern = 0.28 - length(fract(uv * 3.0) - 0.5);
#elif LOOK == 2
    vec3 paint = vec3(0.3, 0.56, 1.0);
    float pattern = sin(12.566 * uv.x) * sin(12.566 * uv.y);
#else
    vec3 paint = vec3(1.0, 0.72, 0.15);
    float pattern = cos(36.0 * distance(uv, vec2(0.5)));
#endif
    // fwidth is the change from one pixel to the next, so the edge is one pixel soft.
    float pale = clamp(0.5 + pattern / max(fwidth(pattern), 1e-5), 0.0, 1.0);
    color = vec4(studio_light(mix(paint, vec3(1.0), 0.55 * pale), eye_normal), 1.0);
}
