// The lights, and the one formula that all three methods use.
#include "../common/scene/stage.glsl"

const int MAX_LIGHTS = 1024;
const int TILE = 16;
const int WORDS_PER_TILE = MAX_LIGHTS / 32;

layout(binding = 6) uniform usamplerBuffer lights; // three floats of position, and four bytes of colour
uniform int light_count;
uniform float light_radius;
uniform float light_strength;

// What a surface shows without the lights.
vec3 unlit(Surface surface) {
    return surface.emissive + 1.5 * surface.albedo * ambient_light(surface.normal);
}

// Blinn-Phong. This runs some twenty million times a frame, so pow(x, n) gives way to exp(n * (x - 1)), which is
// nearly the same curve at half the cost.
vec3 shade(int index, Surface surface, float power, vec3 to_eye) {
    uvec4 light = texelFetch(lights, index);
    vec3 offset = uintBitsToFloat(light.xyz) - surface.position;
    float distance_squared = max(dot(offset, offset), 1e-8);
    vec3 to_light = offset * inversesqrt(distance_squared);

    float diffuse = max(dot(surface.normal, to_light), 0.0);
    float highlight = exp(power * (dot(surface.normal, normalize(to_light + to_eye)) - 1.0));
    float specular = 0.04 * (power + 8.0) / 8.0 * highlight;
    float arriving = light_strength * falloff(distance_squared, light_radius);
    return unpackUnorm4x8(light.w).rgb * (surface.albedo + specular) * (arriving * diffuse);
}
