#version 440 core
#include "../common/scene/camera.glsl"
#include "../common/scene/material.glsl"

layout(location = 0) out vec4 albedo_and_metallic;
layout(location = 1) out vec4 glow;
layout(location = 2) out vec4 normal_and_roughness;
layout(location = 3) out float ahead; // of the eye; the clear leaves 0 where nothing is drawn

void main() {
    Surface surface = read_surface();
    albedo_and_metallic = vec4(surface.albedo, surface.metallic);
    glow = vec4(surface.emissive, 0.0);
    normal_and_roughness = vec4(surface.normal, surface.roughness);
    ahead = -(view * vec4(surface.position, 1.0)).z;
}
