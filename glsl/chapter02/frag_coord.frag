#version 440 core
#include "../common/studio.glsl"

#ifdef UPPER_LEFT
layout(origin_upper_left) in vec4 gl_FragCoord;
#endif

uniform float split; // in pixels
uniform vec2 picture_size;
uniform vec3 paint;

in vec3 eye_normal;
layout(location = 0) out vec4 color;

void main() {
    vec3 lit = studio_light(paint, eye_normal);
    // Pixel centres lie at 0.5, 1.5 and so on, so exactly `split` columns pass this test.
    if (gl_FragCoord.x < split) {
        color = vec4(lit, 1.0);
    } else {
        // Red grows with x and green with y. The squares are 20 pixels wide, on the wall and on the ring alike.
        ivec2 square = ivec2(gl_FragCoord.xy) / 20;
        float checker = (square.x + square.y) % 2 == 0 ? 1.0 : 0.85;
        vec3 place = vec3(gl_FragCoord.xy / picture_size, 0.6);
        color = vec4(place * checker * (0.3 + lit.g), 1.0);
    }
}
