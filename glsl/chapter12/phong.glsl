// The lighting model, for whichever stage runs it.
#include "../common/scene/stage.glsl"

uniform bool blinn;
uniform float shininess;

// The diffuse and the specular factor, each from 0 to 1.
vec2 phong(vec3 position, vec3 N) {
    vec3 L = sun_direction;
    vec3 V = normalize(eye - position);
    vec3 R = reflect(-L, N);
    vec3 H = normalize(L + V);

    float diffuse = max(dot(N, L), 0.0);
    float alignment = blinn ? dot(N, H) : dot(R, V);
    float specular = pow(max(alignment, 1e-6), shininess);
    // No highlight on the side that faces away from the light.
    return vec2(diffuse, diffuse > 0.0 ? specular : 0.0);
}
