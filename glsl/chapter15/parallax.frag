#version 440 core
#include "../common/color.glsl"
#include "../common/scene/lighting.glsl"

const int FLAT = 0, OFFSET = 1, STEEP = 2, OCCLUSION = 3;
const vec3 TO_LIGHT = vec3(-0.48, -0.36, 0.8); // in tangent space

layout(binding = 0) uniform sampler2D albedo_map;
layout(binding = 1) uniform sampler2D normal_map;
layout(binding = 2) uniform sampler2D height_map;
uniform int method;
uniform float depth;
uniform int layers;
uniform bool inverted;
uniform bool show_depth;

in vec2 uv;
in vec3 to_eye;
layout(location = 0) out vec4 color;

// From 0 at the polygon to 1 at the deepest.
float surface_at(vec2 place) {
    float height = textureLod(height_map, place, 0.0).r;
    return inverted ? height : 1.0 - height;
}

// How far down the ray gets. On the way to the very bottom it would move by `slant` across the texture.
float descend(vec2 slant) {
    if (method == FLAT) return 0.0;
    if (method == OFFSET) return surface_at(uv);

    float stride = 1.0 / float(layers);
    float ray = 0.0;
    float gap = surface_at(uv);
    float last_gap = gap;
    for (int i = 0; i < layers && gap > 0.0; i++) {
        ray += stride;
        last_gap = gap;
        gap = surface_at(uv + ray * slant) - ray;
    }
    if (method == STEEP) return ray;
    // The gap closed between the last two steps. Take it to have closed evenly.
    return ray + stride * gap / max(last_gap - gap, 1e-5);
}

void main() {
    vec2 slant = -depth * to_eye.xy / max(abs(to_eye.z), 1e-3);
    float reached = descend(slant);
    vec2 hit = uv + reached * slant;
    // `hit` jumps at every ledge, so the mipmap is chosen by the smooth coordinates.
    vec3 albedo = textureGrad(albedo_map, hit, dFdx(uv), dFdy(uv)).rgb;
    vec3 normal = normalize(unpack_normal(textureGrad(normal_map, hit, dFdx(uv), dFdy(uv)).rgb));
    float light = (0.25 + 1.2 * max(dot(normal, TO_LIGHT), 0.0)) * (1.0 - 0.7 * surface_at(hit));
    color = vec4(show_depth ? vec3(reached) : linear_to_srgb(albedo * light), 1.0);
}
