// Reads the G-buffer at this fragment's pixel, whatever is being drawn over it.
#include "../common/scene/camera.glsl"
#include "../common/scene/lighting.glsl"

layout(binding = 2) uniform sampler2D gbuffer_albedo;
layout(binding = 3) uniform sampler2D gbuffer_emissive;
layout(binding = 4) uniform sampler2D gbuffer_normal;
layout(binding = 5) uniform sampler2D gbuffer_depth;

vec4 under_fragment(sampler2D image) {
    return texelFetch(image, ivec2(gl_FragCoord.xy), 0);
}

// How far the surface is ahead of the eye; 0 for the sky.
float scene_depth() {
    return under_fragment(gbuffer_depth).r;
}

vec3 scene_position() {
    return world_position_at(gl_FragCoord.xy / vec2(textureSize(gbuffer_depth, 0)), scene_depth());
}

vec3 scene_normal() {
    vec3 stored = under_fragment(gbuffer_normal).xyz;
    return stored * inversesqrt(max(dot(stored, stored), 1e-8));
}

Surface scene_surface() {
    vec4 albedo = under_fragment(gbuffer_albedo);
    float roughness = under_fragment(gbuffer_normal).a;
    vec3 emissive = under_fragment(gbuffer_emissive).rgb;
    return Surface(scene_position(), scene_normal(), albedo.rgb, roughness, albedo.a, emissive);
}
