// What a fragment of a mesh knows, before any rounding.
#include "../common/color.glsl"
#include "../common/scene/camera.glsl"
#include "../common/scene/material.glsl"
#include "packed_gbuffer.glsl"

Fields fragment_fields() {
    Surface surface = read_surface();
    // Eight bits of linear light would show steps in the darks.
    vec4 albedo = vec4(linear_to_srgb(surface.albedo), surface.roughness);
    return Fields(albedo, mat3(view) * surface.normal, -(view * vec4(surface.position, 1.0)).z, object_id + 1u);
}
