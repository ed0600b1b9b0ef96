#version 440 core
// What a matte white surface that faces this way gets from the whole sky.
#include "sky_samples.glsl"

in vec3 direction;
layout(location = 0) out vec4 color;

void main() {
    vec3 n = normalize(direction);
    vec3 sum = vec3(0.0);
    for (int i = 0; i < samples; i++) {
        // Directions are as dense as their cosine, so the plain mean is already weighted by it.
        vec2 point = even_point(i, samples);
        float n_dot_l = sqrt(1.0 - point.x);
        sum += sky_sample(around(n, n_dot_l, point.y), n_dot_l / PI);
    }
    color = vec4(sum / float(samples), 1.0);
}
