#version 440 core
#include "common/studio.glsl"

uniform mat4 projection;
uniform float rim = 0.35; // -1..1 Where the cut is, in radii from the centre.

const vec3 OPENING = normalize(vec3(0.25, 0.8, 0.55)); // in eye space
const vec3 LINING = vec3(1.0, 0.7, 0.25);

in vec3 eye_position;
flat in vec4 sphere; // centre in eye space, and radius
flat in vec3 paint;
layout(location = 0) out vec4 color;

bool is_cut(vec3 point) {
    return dot(point - sphere.xyz, OPENING) > rim * sphere.w;
}

void main() {
    vec3 ray = normalize(eye_position);
    vec3 closest = ray * dot(ray, sphere.xyz);
    vec3 miss = closest - sphere.xyz;
    float inside_squared = sphere.w * sphere.w - dot(miss, miss);
    if (inside_squared < 0.0) discard;
    float half_chord = sqrt(inside_squared);

    vec3 hit = closest - ray * half_chord;
    vec3 lit = studio_light(paint, hit - sphere.xyz);
    if (is_cut(hit)) {
        hit = closest + ray * half_chord;
        if (is_cut(hit)) discard;
        lit = studio_light(LINING, sphere.xyz - hit);
    }
    color = vec4(lit, 1.0);

    vec4 clip = projection * vec4(hit, 1.0);
    gl_FragDepth = 0.5 + 0.5 * clip.z / clip.w;
}
