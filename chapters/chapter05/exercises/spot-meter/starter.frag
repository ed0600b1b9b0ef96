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
    // TODO: this pixel's own range if it counts, and one that does no harm if not.
    range = vec2(0.0, 1.0);
}
