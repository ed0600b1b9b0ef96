#version 440 core
// The sky as a surface of this roughness reflects it, seen head on.
#include "sky_samples.glsl"

uniform float roughness;

in vec3 direction;
layout(location = 0) out vec4 color;

void main() {
    vec3 n = normalize(direction);
    if (roughness == 0.0) {
        // A mirror takes one sample, as wide as a texel of this cube.
        color = vec4(sky_sample(n, 16384.0 / float(samples)), 1.0);
        return;
    }
    float alpha = roughness * roughness;
    vec4 sum = vec4(0.0);
    for (int i = 0; i < samples; i++) {
        vec3 h = ggx_facet(n, alpha, even_point(i, samples));
        vec3 l = reflect(-n, h);
        sum += max(dot(n, l), 0.0) * vec4(sky_sample(l, distribution(cosine(n, h), alpha) / 4.0), 1.0);
    }
    color = sum / sum.w;
}
