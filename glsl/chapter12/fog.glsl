// The fog, for the objects and for the sky.
#include "../common/scene/stage.glsl"
#include "../common/scene/tone.glsl"

const int LINEAR = 0, EXPONENTIAL = 1, SQUARED = 2, HEIGHT = 3;

uniform int mode;
uniform vec2 range;
uniform float density;
uniform float extinction;
uniform float in_scattering;
uniform float thinning;
uniform vec3 fog_color;
uniform bool show_factor;

// The fog's density is exp(-thinning * y). This is its integral along a ray from the eye.
float fog_along(vec3 ray, float distance) {
    float climb = max(thinning * ray.y * distance, -30.0);
    float mean = abs(climb) > 0.001 ? (1.0 - exp(-climb)) / climb : 1.0;
    return exp(min(-thinning * eye.y, 30.0)) * mean * distance;
}

// `ray` is the unit direction from the eye.
vec4 through_fog(vec3 light, vec3 ray, float distance) {
    // The share of the surface's light that arrives, and the share of the fog's light that is added.
    float kept = 1.0;
    if (mode == LINEAR) kept = clamp((range.y - distance) / max(range.y - range.x, 0.001), 0.0, 1.0);
    if (mode == EXPONENTIAL) kept = exp(-density * distance);
    if (mode == SQUARED) kept = exp(-density * distance * density * distance);
    float added = 1.0 - kept;
    if (mode == HEIGHT) {
        float amount = fog_along(ray, distance);
        kept = exp(-extinction * amount);
        added = 1.0 - exp(-in_scattering * amount);
    }

    // Droplets scatter mostly forwards, so fog glows towards the sun.
    float sunward = 0.5 + 0.5 * dot(ray, sun_direction);
    vec3 glow = fog_color * (2.6 * ambient_light(vec3(0.0, 1.0, 0.0)) + sun_color * sunward * sunward * sunward);
    return show_factor ? vec4(vec3(kept), 1.0) : display(light * kept + glow * added);
}
