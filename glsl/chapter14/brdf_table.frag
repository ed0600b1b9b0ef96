#version 440 core
// How much of an even white sky a surface mirrors: f0 · red + green. Across runs n·v, and upwards the roughness.
#include "sampling.glsl"

const int SAMPLES = 1024;

in vec2 uv;
layout(location = 0) out vec2 scale_and_bias;

void main() {
    const vec3 n = vec3(0.0, 0.0, 1.0);
    vec3 v = vec3(sqrt(1.0 - uv.x * uv.x), 0.0, uv.x);
    float alpha = uv.y * uv.y;
    vec2 sum = vec2(0.0);
    for (int i = 0; i < SAMPLES; i++) {
        vec3 h = ggx_facet(n, alpha, even_point(i, SAMPLES));
        vec3 l = reflect(-v, h);
        if (l.z <= 0.0) continue;
        // The BRDF times n·l, over the density of l. D cancels out.
        float weight = masking(v.z, l.z, alpha) * cosine(v, h) / (h.z * v.z);
        float grazing = fresnel(vec3(0.0), cosine(v, h)).x;
        sum += weight * vec2(1.0 - grazing, grazing);
    }
    scale_and_bias = sum / float(SAMPLES);
}
