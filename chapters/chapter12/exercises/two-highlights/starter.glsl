#include "common/scene/stage.glsl"

uniform float shininess;
uniform vec3 lamp = vec3(1.5, 3.5, 5.0); // -8..8

// The diffuse and the specular factor.
vec2 phong(vec3 position, vec3 N) {
    // TODO: the light of the lamp.
    return vec2(0.3, 0.0);
}
