#version 440 core

uniform vec2 centre = vec2(0.48, 0.5); // 0..1
uniform float half_width = 0.09;       // 0..0.3
uniform vec2 iResolution;              // the picture's size in pixels

const vec3 BLUE = vec3(0.1, 0.35, 0.7), GOLD = vec3(1.0, 0.8, 0.2);
const float SOFT = 0.015;

in vec2 uv;
layout(location = 0) out vec4 color;

void main() {
    // (0, 0) is the bottom left corner, and the picture is 1 high.
    vec2 p = uv * iResolution / iResolution.y;
    // TODO: a cross, in place of this one edge.
    vec3 paint = mix(GOLD, BLUE, step(centre.x + half_width, p.x));
    color = vec4(paint, 1.0);
}
