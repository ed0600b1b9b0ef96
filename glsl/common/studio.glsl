// Fixed lighting for lessons that are not about light: a warm key, a cool sky and a soft highlight.
#include "color.glsl"

// `paint` and the result are sRGB; `normal` is in eye space.
vec3 studio_light(vec3 paint, vec3 normal) {
    vec3 n = normalize(normal);
    vec3 to_key = normalize(vec3(-0.45, 0.7, 0.55));
    vec3 sky = mix(vec3(0.08, 0.07, 0.08), vec3(0.26, 0.30, 0.40), 0.5 + 0.5 * n.y);
    vec3 key = vec3(0.9, 0.84, 0.74) * max(dot(n, to_key), 0.0);
    float highlight = pow(max(dot(n, normalize(to_key + vec3(0.0, 0.0, 1.0))), 0.0), 60.0);
    return linear_to_srgb(srgb_to_linear(paint) * (sky + key) + 0.25 * highlight);
}
