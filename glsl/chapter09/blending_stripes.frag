#version 440 core
#include "../common/color.glsl"
// More destinations to blend with: a row of hues and a row of greys.

uniform mat4 to_scene;

in vec2 uv;
layout(location = 0) out vec4 color;

void main() {
    vec2 point = (to_scene * vec4(uv * 2.0 - 1.0, 0.0, 1.0)).xy;
    float swatch = floor(point.x * 6.0);
    color = vec4(0.11, 0.13, 0.18, 1.0);
    if (abs(point.y - 0.58) < 0.12) color.rgb = mix(hue(swatch / 6.0), vec3(0.8), 0.3);
    if (abs(point.y + 0.14) < 0.12) color.rgb = vec3(abs(mod(swatch, 8.0) - 4.0) / 4.0);
}
