// For fragment shaders behind scene.vert: the material of the object being drawn.
#include "lighting.glsl"

layout(binding = 0) uniform sampler2D base_color_map;
layout(binding = 1) uniform sampler2D normal_map;
uniform vec3 base_color;
uniform vec3 emissive;
uniform float roughness;
uniform float metallic;
uniform float alpha_cutoff;
uniform uint object_id;
uniform uint material_id;

in vec3 world_position;
in vec3 world_normal;
in vec4 world_tangent;
in vec2 uv;
in vec3 paint;

// Also cuts the holes into leaves and fences. Derivatives are undefined after a discard, so read other mipmapped
// textures first.
vec3 read_albedo() {
    vec4 texel = texture(base_color_map, uv);
    if (texel.a < alpha_cutoff) discard;
    return base_color * paint * texel.rgb;
}

// The mesh's own normal, on the side that is seen.
vec3 read_normal() {
    return normalize(gl_FrontFacing ? world_normal : -world_normal);
}

Surface read_surface() {
    vec3 normal = bend_normal(read_normal(), world_tangent, unpack_normal(texture(normal_map, uv).rgb));
    return Surface(world_position, normal, read_albedo(), roughness, metallic, emissive);
}
