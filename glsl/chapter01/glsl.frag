#version 440 core
#include "graph.glsl"

uniform int graph; // which of the six is being drawn
uniform float a;
uniform float b;
uniform float n;
uniform int swizzle;
uniform bool integer_division;

in vec2 uv; // from (0, 0) at the bottom left of the graph to (1, 1) at its top right
layout(location = 0) out vec4 color;

// Yours to change. x runs from 0 to 1, and so does the graph's height.
float own(float x) {
    float middle = integer_division ? 1 / 2 : 1.0 / 2.0;
    return middle + 0.45 * x * sin(20.0 * x);
}

float curve(float x) {
    switch (graph) {
        case 0: return step(a, x);
        case 1: return smoothstep(a, b, x);
        case 2: return mix(a, b, x);
        case 3: return fract(n * x);
        case 4: return pow(x, n);
        default: return own(x);
    }
}

void main() {
    vec3 paint = vec3(1.0, 0.7, 0.25);
    if (swizzle == 1) paint = paint.bgr;
    if (swizzle == 2) paint = paint.grb;
    if (swizzle == 3) paint = paint.ggg;

    color = vec4(draw_graph(uv, paint), 1.0);
}
