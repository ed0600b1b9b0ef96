// The last step of every lit scene, taken exactly once for each pixel.
#include "../color.glsl"

#ifdef LINEAR_OUTPUT
// Into a float target: a later pass takes the step.
vec4 display(vec3 light) {
    return vec4(min(light, 60000.0), 1.0);
}
#else
uniform float exposure = 0.5; // 0.05..4

// A film-like curve squeezes unbounded light into 0..1, and sRGB encodes that for the screen.
vec4 display(vec3 light) {
    vec3 x = clamp(light * exposure, 0.0, 100.0);
    return vec4(linear_to_srgb(x * (2.51 * x + 0.03) / (x * (2.43 * x + 0.59) + 0.14)), 1.0);
}
#endif
