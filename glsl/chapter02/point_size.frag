#version 440 core
#include "../common/studio.glsl"

const int SQUARE = 1, POINT_COORD = 2;
uniform int look;

in vec3 paint;
layout(location = 0) out vec4 color;

void main() {
    if (look == SQUARE) {
        color = vec4(paint, 1.0);
    } else if (look == POINT_COORD) {
        color = vec4(gl_PointCoord, 0.0, 1.0);
    } else {
        // gl_PointCoord starts at the top left, so y is flipped to point up.
        vec2 from_centre = (gl_PointCoord * 2.0 - 1.0) * vec2(1.0, -1.0);
        float height_squared = 1.0 - dot(from_centre, from_centre);
        if (height_squared < 0.0) discard;
        color = vec4(studio_light(paint, vec3(from_centre, sqrt(height_squared))), 1.0);
    }
}
