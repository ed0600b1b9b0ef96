#version 440 core
#include "common/color.glsl"

layout(binding = 0) uniform sampler2D source;
uniform vec2 spot = vec2(0.62, 0.42); // 0..1 In widths and heights of the image.
uniform float reach = 0.11;           // 0.02..0.5 In heights of the image.

layout(location = 0) out vec2 range; // least and greatest

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    ivec2 size = textureSize(source, 0);
    vec2 centre = spot * vec2(size);
    float radius = reach * float(size.y);
    bool on_image = all(lessThan(pixel, size));
    bool in_spot = distance(gl_FragCoord.xy, centre) < radius;
    range = vec2(1.0, 0.0);
    if (on_image && in_spot) range = vec2(luma(texelFetch(source, pixel, 0).rgb));
}
