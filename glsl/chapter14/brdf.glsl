// The microfacet model. `alpha` is the square of the roughness, and n, v, l and h are the normal and the directions to
// the eye, to the light and halfway between those two.

const float PI = 3.14159265;

// D (GGX): how densely the facets face along h.
float distribution(float n_dot_h, float alpha) {
    float spread = n_dot_h * n_dot_h * (alpha * alpha - 1.0) + 1.0;
    return alpha * alpha / (PI * spread * spread);
}

// G (Smith): the share of those facets that both the eye and the light can see.
float masking(float n_dot_v, float n_dot_l, float alpha) {
    float from_eye = n_dot_l * sqrt(mix(n_dot_v * n_dot_v, 1.0, alpha * alpha));
    float from_light = n_dot_v * sqrt(mix(n_dot_l * n_dot_l, 1.0, alpha * alpha));
    return 2.0 * n_dot_v * n_dot_l / (from_eye + from_light);
}

// F (Schlick): a facet reflects `f0` head on, and everything at a graze.
vec3 fresnel(vec3 f0, float v_dot_h) {
    return mix(f0, vec3(1.0), pow(clamp(1.0 - v_dot_h, 1e-4, 1.0), 5.0));
}

// A cosine that is safe to divide by.
float cosine(vec3 a, vec3 b) {
    return clamp(dot(a, b), 1e-4, 1.0);
}
