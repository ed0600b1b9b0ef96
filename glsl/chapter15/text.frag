#version 440 core

const vec4 INK = vec4(1.0, 0.96, 0.88, 1.0);
const vec4 OUTLINE = vec4(0.95, 0.4, 0.15, 1.0);

layout(binding = 0) uniform sampler2D atlas; // distance in red, coverage in green
uniform float spread;
uniform bool use_distance;
uniform bool measure_pixel;
uniform float outline;
uniform bool quads;

in vec2 texel;
layout(location = 0) out vec4 color; // premultiplied

void main() {
    vec2 stored = texture(atlas, texel / vec2(textureSize(atlas, 0))).rg;
    float inside = (stored.r - 0.5) * 2.0 * spread; // in texels
    // The texels that one pixel spans. The field ends at `spread`, and so must the soft edge.
    float soft = min(measure_pixel ? fwidth(texel.x) : 1.0, 2.0 * (spread - outline));
    float letter = use_distance ? clamp(inside / soft + 0.5, 0.0, 1.0) : stored.g;
    float rim = use_distance && outline > 0.0 ? clamp((inside + outline) / soft + 0.5, 0.0, 1.0) : 0.0;
    color = mix(mix(quads ? vec4(0.03, 0.07, 0.14, 0.1) : vec4(0.0), OUTLINE, rim), INK, letter);
}
