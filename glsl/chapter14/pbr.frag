#version 440 core
#include "../common/scene/lighting.glsl"
#include "../common/scene/tone.glsl"
#include "brdf.glsl"

const int LIT = 0, DISTRIBUTION = 1, MASKING = 2, FRESNEL = 3;
const vec3 LIGHT_COLORS[3] = vec3[](vec3(4.0, 3.8, 3.5), vec3(1.6, 2.2, 3.2), vec3(0.5, 0.5, 0.6));
const vec3 AMBIENT = vec3(0.05, 0.06, 0.08);

uniform vec3 eye;
uniform vec3 to_lights[3];
uniform vec3 base_color;
uniform float roughness;
uniform float metallic;
uniform bool is_blinn_phong;
uniform bool square_roughness;
uniform int show;

in vec3 world_position;
in vec3 world_normal;
layout(location = 0) out vec4 color;

// The share of the light from l that leaves towards v, or one of its factors.
vec3 reflected(vec3 n, vec3 v, vec3 l) {
    vec3 h = normalize(v + l);
    float alpha = square_roughness ? roughness * roughness : roughness;
    vec3 f0 = mix(vec3(0.04), base_color, metallic);

    float D = distribution(cosine(n, h), alpha);
    float G = masking(cosine(n, v), cosine(n, l), alpha);
    vec3 F = fresnel(f0, cosine(v, h));
    if (is_blinn_phong) {
        float power = specular_power(roughness);
        D = (power + 2.0) / (2.0 * PI) * pow(cosine(n, h), power);
        G = 1.0;
        F = f0;
    }
    if (show == DISTRIBUTION) return vec3(D / (1.0 + D));
    if (show == MASKING) return vec3(G);
    if (show == FRESNEL) return F;
    if (is_blinn_phong) return blinn_phong(base_color, f0, specular_power(roughness), n, l, v) / PI;

    vec3 specular = D * G * F / (4.0 * cosine(n, v) * cosine(n, l));
    // What the facets do not mirror goes in. A metal swallows it, and anything else scatters it out again.
    vec3 diffuse = (1.0 - F) * (1.0 - metallic) * base_color / PI;
    return (diffuse + specular) * max(dot(n, l), 0.0);
}

void main() {
    vec3 n = normalize(world_normal);
    vec3 v = normalize(eye - world_position);
    if (show != LIT) {
        color = vec4(linear_to_srgb(reflected(n, v, to_lights[0])), 1.0);
        return;
    }
    vec3 light = AMBIENT * base_color;
    for (int i = 0; i < 3; i++) light += LIGHT_COLORS[i] * reflected(n, v, to_lights[i]);
    color = display(light);
}
