#include "common/scene/stage.glsl"

uniform float shininess;
uniform vec3 lamp = vec3(1.5, 3.5, 5.0); // -8..8

// The diffuse and the specular factor.
vec2 phong(vec3 position, vec3 N) {
    vec3 L = normalize(lamp - position);
    vec3 V = normalize(eye - position);
    float diffuse = max(dot(N, L), 0.0);
    float sheen = pow(max(dot(N, normalize(L + V)), 0.0), shininess);
    float glint = pow(max(dot(reflect(-L, N), V), 0.0), 4.0 * shininess);
    return vec2(diffuse, (0.3 * sheen + glint) * diffuse);
}
