#version 440 core
// One channel of the G-buffer, unpacked.
#include "../common/scene/ids.glsl"
#include "deferred_gbuffer.glsl"
#include "deferred_lights.glsl"

const int COLOR = 1, NORMAL = 2, POSITION = 3, POWER = 4, MATERIAL = 5, DEPTH = 6, LIGHTS_PER_TILE = 7;

layout(binding = 5) uniform usampler2D tile_masks;
uniform int channel;
uniform bool from_depth;

layout(location = 0) out vec4 color;

// From blue for none to red for 24 or more.
vec3 heat(ivec2 pixel) {
    int count = 0;
    for (int word = 0; word * 32 < light_count; ++word) {
        count += bitCount(texelFetch(tile_masks, pixel / TILE * ivec2(WORDS_PER_TILE, 1) + ivec2(word, 0), 0).r);
    }
    return hue(0.67 * max(1.0 - float(count) / 24.0, 0.0));
}

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    Texel texel = read_gbuffer(pixel, from_depth);
    vec3 shown = vec3(0.0);
    if (channel == COLOR) shown = linear_to_srgb(texel.surface.albedo);
    if (channel == NORMAL) shown = texel.surface.normal * 0.5 + 0.5;
    if (channel == POSITION) shown = texel.surface.position / 16.0 + 0.5;
    if (channel == POWER) shown = vec3(log2(max(texel.power, 1.0)) / 10.0);
    if (channel == MATERIAL) shown = id_color(texel.material);
    if (channel == DEPTH) shown = vec3(linear_depth(texelFetch(gbuffer_depth, pixel, 0).r) / 25.0);
    if (channel == LIGHTS_PER_TILE) shown = heat(pixel) * (0.4 + 0.6 * sqrt(luma(texel.surface.albedo)));
    color = vec4(texel.power > 0.0 ? shown : vec3(0.0), 1.0);
}
