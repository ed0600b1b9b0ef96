#version 440 core

uniform vec4 shape; // as in mark.vert
uniform vec4 paint;

in vec2 from_centre;
layout(location = 0) out vec4 color;

void main() {
    vec2 beyond = abs(from_centre) - shape.xy + shape.z;
    float outside = length(max(beyond, 0.0)) + min(max(beyond.x, beyond.y), 0.0) - shape.z;
    if (shape.w > 0.0) outside = abs(outside) - shape.w / 2.0;
    color = vec4(paint.rgb, paint.a * clamp(0.5 - outside, 0.0, 1.0));
}
