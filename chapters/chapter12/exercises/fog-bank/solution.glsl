#include "common/scene/stage.glsl"
#include "common/scene/tone.glsl"

uniform float density;
uniform vec3 fog_color;
uniform float top = 0.9; // 0..6

float length_in_fog(vec3 from, vec3 to) {
    float low = min(from.y, to.y), high = max(from.y, to.y);
    if (low >= top) return 0.0;
    if (high <= top) return distance(from, to);
    return distance(from, to) * (top - low) / (high - low);
}

// `ray` is the unit direction from the eye.
vec4 through_fog(vec3 light, vec3 ray, float range) {
    float kept = exp(-density * length_in_fog(eye, eye + ray * range));
    vec3 glow = fog_color * 3.0 * ambient_light(vec3(0.0, 1.0, 0.0));
    return display(mix(glow, light, kept));
}
