#version 440 core
// One invocation for each tile: put a box around what the tile shows, and mark the lights whose spheres touch it.
#include "deferred_lights.glsl"

layout(local_size_x = 8, local_size_y = 8) in;

layout(binding = 3) uniform sampler2D gbuffer_position;
layout(binding = 0, rg32ui) writeonly uniform uimage2D tile_masks;
uniform ivec2 tiles;

void main() {
    ivec2 tile = ivec2(gl_GlobalInvocationID.xy);
    if (any(greaterThanEqual(tile, tiles))) return;

    // A tile of sky keeps this box, which is inside out and far from every light.
    vec3 low = vec3(1e9), high = vec3(-1e9);
    ivec2 last_pixel = textureSize(gbuffer_position, 0) - 1;
    for (int i = 0; i < TILE * TILE; ++i) {
        vec4 texel = texelFetch(gbuffer_position, min(tile * TILE + ivec2(i % TILE, i / TILE), last_pixel), 0);
        if (texel.w > 0.0) {
            low = min(low, texel.xyz);
            high = max(high, texel.xyz);
        }
    }

    // Backwards, so that each word can name the next one that has any bit set, or 0 for none.
    int next = 0;
    for (int word = (light_count - 1) / 32; word >= 0; --word) {
        uint mask = 0u;
        for (int bit = 0; bit < min(32, light_count - word * 32); ++bit) {
            vec3 centre = uintBitsToFloat(texelFetch(lights, word * 32 + bit).xyz);
            vec3 gap = max(max(low - centre, centre - high), 0.0);
            if (dot(gap, gap) < light_radius * light_radius) mask |= 1u << bit;
        }
        imageStore(tile_masks, ivec2(tile.x * WORDS_PER_TILE + word, tile.y), uvec4(mask, next, 0u, 0u));
        if (mask != 0u) next = word;
    }
}
