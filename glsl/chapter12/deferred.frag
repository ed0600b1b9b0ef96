#version 440 core
// The lighting pass: once for each pixel, whatever the scene is made of.
#include "deferred_gbuffer.glsl"
#include "deferred_lights.glsl"

layout(binding = 5) uniform usampler2D tile_masks;

layout(location = 0) out vec4 color;

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
#ifdef FROM_DEPTH
    Texel texel = read_gbuffer(pixel, true);
#else
    Texel texel = read_gbuffer(pixel, false);
#endif
    vec3 to_eye = normalize(eye - texel.surface.position);

    vec3 sum = unlit(texel.surface);
#ifdef TILED
    ivec2 row = pixel / TILE * ivec2(WORDS_PER_TILE, 1);
    int word = 0;
    do {
        uvec2 entry = texelFetch(tile_masks, row + ivec2(word, 0), 0).xy;
        uint mask = entry.x;
        if (mask != 0u) {
            do {
                sum += shade(word * 32 + findLSB(mask), texel.surface, texel.power, to_eye);
                mask &= mask - 1u; // clears the lowest bit that is set
            } while (mask != 0u);
        }
        word = int(entry.y);
    } while (word != 0);
#else
    int count = texel.power > 0.0 ? light_count : 0; // the sky needs no light
    for (int i = 0; i < count; ++i) {
        sum += shade(i, texel.surface, texel.power, to_eye);
    }
#endif
    color = vec4(sum, 1.0);
}
