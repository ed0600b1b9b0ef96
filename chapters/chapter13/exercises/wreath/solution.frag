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
    vec3 local = vec3(world_to_box * vec4(scene_position(), 1.0));
    float r = length(local.xy);
    float fade = 1.0 - 2.0 * abs(local.z);
    if (r <= hole || r > 0.5 || fade <= 0.0) discard;

    float turns = atan(local.y, local.x) / TAU;
    vec4 paint = sprite_at(vec2(fract(turns * float(copies)), (r - hole) / (0.5 - hole)));
    paint.a *= fade;

    albedo = paint;
    emissive = vec4(paint.rgb * paint.rgb * glow, paint.a);
}
