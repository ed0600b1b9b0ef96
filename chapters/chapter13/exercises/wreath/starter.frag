#version 440 core
#include "chapter13/gbuffer.glsl"

layout(binding = 0) uniform sampler2D sprite;
uniform mat4 world_to_box;
uniform float glow;
uniform int copies = 11; // 1..16
uniform float hole = 0.28; // 0..0.4

const float TAU = 6.2831853;

layout(location = 0) out vec4 albedo;
layout(location = 1) out vec4 emissive;

vec4 sprite_at(vec2 uv) {
    return textureLod(sprite, uv, 3.0);
}

void main() {
    if (scene_depth() == 0.0) discard; // the sky
    // TODO: the wreath. This only tints every pixel that the box covers.
    vec4 paint = vec4(0.2, 0.35, 0.6, 0.3);

    albedo = paint;
    emissive = vec4(paint.rgb * paint.rgb * glow, paint.a);
}
