#version 440 core
// One word of the texel, unpacked.
#include "../common/scene/ids.glsl"
#include "packed_gbuffer.glsl"

layout(binding = 2) uniform usampler2D gbuffer;
uniform int word;

in vec2 uv;
layout(location = 0) out vec4 color;

vec3 shown(vec2 at) {
    Fields fields = unpack_fields(textureLod(gbuffer, at, 0.0));
    if (fields.id == 0u) return vec3(0.06, 0.07, 0.1);
    if (word == 0) return fields.albedo.rgb;
    if (word == 1) return fields.normal * 0.5 + 0.5;
    if (word == 2) return vec3(1.0 - fields.depth / 20.0);
    return id_color(fields.id);
}

void main() {
    // Packed bits cannot be averaged, but what is unpacked from them can.
    vec2 a = fwidth(uv) * vec2(0.375, 0.125), b = fwidth(uv) * vec2(-0.125, 0.375);
    color = vec4(0.25 * (shown(uv + a) + shown(uv - a) + shown(uv + b) + shown(uv - b)), 1.0);
}
