#version 440 core
#include "../common/color.glsl"
#include "../common/scene/full_material.glsl"
#include "../common/scene/lighting.glsl"
#include "brdf.glsl"
#include "sky_light.glsl"

const vec3 TO_LAMP = vec3(0.48, 0.64, 0.6);

uniform vec3 eye;
uniform bool has_normals;
uniform bool is_unlit;
uniform int show; // 0 is lit, and the rest count `inputs` below
uniform float exposure = 0.9; // 0.1..4
uniform float lamp = 2.0; // 0..6

in vec3 world_position;
in vec3 world_normal;
in vec4 world_tangent;
in vec2 uv;
in vec4 uv_sets;
in vec4 paint;
layout(location = 0) out vec4 color;

vec2 uv_of(int map) {
    if (uv_set[map] < 0) return uv;
    return vec2(uv_transform[map] * vec3(uv_set[map] == 0 ? uv_sets.xy : uv_sets.zw, 1.0));
}

vec3 unit_or(vec3 vector, vec3 fallback) {
    return dot(vector, vector) > 1e-30 ? normalize(vector) : fallback;
}

vec3 shading_normal(vec3 to_eye) {
    float side = gl_FrontFacing ? 1.0 : -1.0;
    // A mesh without normals is flat, however it has been bent.
    vec3 of_face = side * cross(dFdx(world_position), dFdy(world_position));
    vec3 n = unit_or(has_normals ? world_normal : of_face, to_eye);
    vec3 bent = unpack_normal(texture(normal_map, uv_of(NORMAL)).rgb) * vec3(normal_scale, normal_scale, 1.0);
    return side * bend_normal(n, world_tangent, bent);
}

// The sky alone is too even to show a shape well.
vec3 lamp_light(vec3 n, vec3 v, vec3 albedo, float alpha, float metal) {
    vec3 h = unit_or(v + TO_LAMP, n);
    vec3 F = fresnel(mix(vec3(0.04), albedo, metal), cosine(v, h));
    float DG = distribution(cosine(n, h), alpha) * masking(cosine(n, v), cosine(n, TO_LAMP), alpha);
    return lamp * (DG * F / (4.0 * cosine(n, v)) + (1.0 - F) * (1.0 - metal) * albedo / PI * max(dot(n, TO_LAMP), 0.0));
}

// Leaves the author's colours alone up to 0.8, and takes brighter light smoothly to white.
vec3 compress(vec3 light) {
    float peak = max(light.r, max(light.g, light.b));
    if (peak < 0.8) return light;
    float squeezed = 1.0 - 0.04 / (peak - 0.6);
    return mix(vec3(squeezed), light * squeezed / peak, 1.0 / (1.0 + 0.15 * (peak - squeezed)));
}

void main() {
    vec3 v = normalize(eye - world_position);
    vec3 n = shading_normal(v);
    vec4 base = base_color * paint * texture(base_color_map, uv_of(BASE_COLOR));
    vec2 surface = vec2(roughness, metallic) * texture(surface_map, uv_of(SURFACE)).gb;
    float openness = mix(1.0, texture(occlusion_map, uv_of(OCCLUSION)).r, occlusion_strength);
    vec3 glow = emissive * texture(emissive_map, uv_of(EMISSIVE)).rgb;
    if (base.a < alpha_cutoff) discard;

    Reflected light = sky_light(n, v, base.rgb, surface.x, surface.y, true);
    // A perfect mirror would show the lamp as an endlessly bright point.
    vec3 direct = lamp_light(n, v, base.rgb, max(surface.x * surface.x, 0.004), surface.y);
    vec3 lit = is_unlit ? base.rgb : compress(exposure * (glow + direct + openness * (light.diffuse + light.specular)));
    vec3 inputs[7] = vec3[](linear_to_srgb(lit), linear_to_srgb(base.rgb), 0.5 + 0.5 * n, vec3(surface.x),
                            vec3(surface.y), vec3(openness), linear_to_srgb(glow));
    color = vec4(inputs[show], is_blended ? base.a : 1.0);
}
