#version 440 core
#include "../common/studio.glsl"

// depth_any, depth_greater, depth_less or depth_unchanged
layout(PROMISE) out float gl_FragDepth;

#ifdef EARLY_TESTS
layout(early_fragment_tests) in;
#endif

uniform mat4 projection;
uniform bool show_squares;

in vec3 eye_position;
flat in vec4 sphere;
flat in vec3 paint;
layout(location = 0) out vec4 color;

void main() {
    // A shader that writes gl_FragDepth anywhere must write it on every path.
    gl_FragDepth = gl_FragCoord.z;
    color = vec4(0.4 * paint, 1.0);

    // The ray from the eye through this fragment, and how far it runs inside the sphere before its closest point.
    vec3 ray = normalize(eye_position);
    vec3 closest = ray * dot(ray, sphere.xyz);
    vec3 miss = closest - sphere.xyz;
    float inside_squared = sphere.w * sphere.w - dot(miss, miss);
    if (inside_squared < 0.0) {
        if (show_squares) return;
        discard;
    }
    vec3 hit = closest - ray * sqrt(inside_squared);
    color.rgb = studio_light(paint, hit - sphere.xyz);

#ifndef FLAT
    // What GL does for a vertex: project, divide by w, and map -1..1 to 0..1.
    vec4 clip = projection * vec4(hit, 1.0);
    if (clip.w <= 0.0) discard; // behind the eye
    gl_FragDepth = 0.5 + 0.5 * clip.z / clip.w;
#endif
}
