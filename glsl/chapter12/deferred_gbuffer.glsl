// Reads back what deferred_geometry.frag stored.
#include "../common/scene/camera.glsl"
#include "../common/scene/lighting.glsl"

layout(binding = 2) uniform usampler2D gbuffer_packed;
layout(binding = 3) uniform sampler2D gbuffer_position;
layout(binding = 4) uniform sampler2D gbuffer_depth;
layout(binding = 7) uniform samplerBuffer materials; // their emissive colours

uniform bool by_matrix;
uniform mat4 clip_to_world; // the inverse of projection * view

struct Texel {
    Surface surface;
    float power; // 0 where nothing was drawn
    uint material;
};

Texel read_gbuffer(ivec2 pixel, bool from_depth) {
    uvec4 words = texelFetch(gbuffer_packed, pixel, 0);
    vec2 shared_word = unpackHalf2x16(words.y);
    vec3 albedo = vec3(unpackHalf2x16(words.x), shared_word.x);
    vec3 normal = vec3(shared_word.y, unpackHalf2x16(words.z));
    vec3 emissive = texelFetch(materials, int(words.w)).rgb;

    vec4 position_and_power = texelFetch(gbuffer_position, pixel, 0);
    vec3 position = position_and_power.xyz;
    if (from_depth) {
        vec2 uv = (vec2(pixel) + 0.5) / vec2(textureSize(gbuffer_depth, 0));
        float depth = texelFetch(gbuffer_depth, pixel, 0).r;
        vec4 world = clip_to_world * vec4(vec3(uv, depth) * 2.0 - 1.0, 1.0);
        position = by_matrix ? world.xyz / world.w : world_position_at(uv, linear_depth(depth));
    }
    float power = position_and_power.w;
    // A highlight raises an error in the normal's length to its power, so the rounding is taken out again.
    normal *= inversesqrt(max(dot(normal, normal), 1e-8));
    return Texel(Surface(position, normal, albedo, 0.0, 0.0, emissive), power, words.w);
}
