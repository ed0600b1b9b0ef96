#version 440 core
// Runs for each pixel that a decal's box covers, and paints the surface that the G-buffer holds there.
#include "gbuffer.glsl"

layout(binding = 0) uniform sampler2D sprite;
uniform mat4 world_to_box;
uniform float glow;
uniform bool fade_steep;

layout(location = 0) out vec4 albedo;
layout(location = 1) out vec4 emissive;

// The mipmap for this distance. GL's own choice compares neighbouring pixels, and so draws a line of the smallest
// mipmap around every object in front of the decal.
float sprite_level(vec3 position) {
    float pixel = 2.0 * ray_scale.y * scene_depth() / float(textureSize(gbuffer_depth, 0).y);
    float slant = max(abs(dot(scene_normal(), normalize(eye - position))), 0.1);
    float boxes_per_unit = length(transpose(mat3(world_to_box))[0]);
    return log2(pixel * boxes_per_unit * float(textureSize(sprite, 0).x) / sqrt(slant));
}

void main() {
    if (scene_depth() == 0.0) discard; // the sky
    vec3 position = scene_position();
    vec3 local = vec3(world_to_box * vec4(position, 1.0));
    if (any(greaterThan(abs(local), vec3(0.5)))) discard;

    vec4 paint = textureLod(sprite, local.xy + 0.5, sprite_level(position));
    if (fade_steep) {
        vec3 facing = normalize(transpose(mat3(world_to_box))[2]);
        paint.a *= smoothstep(0.05, 0.3, dot(scene_normal(), facing));
    }
    albedo = paint;
    emissive = vec4(paint.rgb * paint.rgb * glow, paint.a);
}
