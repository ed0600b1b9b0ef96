#version 440 core
// Runs for each pixel that a light's sphere covers. The sphere's own surface plays no part.
#include "gbuffer.glsl"

uniform mat4 world_to_volume; // the light is at the origin there, and reaches to 1
uniform float radius;
uniform vec3 light_color;
uniform float strength;
uniform bool show_volume;

layout(location = 0) out vec4 color;

// A faint bubble: brightest where the view ray grazes the sphere.
float bubble() {
    vec3 start = vec3(world_to_volume * vec4(eye, 1.0));
    vec3 ray = normalize(world_position_at(gl_FragCoord.xy / vec2(textureSize(gbuffer_depth, 0)), 1.0) - eye);
    float miss = length(cross(start, ray));
    return (0.008 + 0.13 * pow(clamp(miss, 1e-3, 1.0), 40.0)) * (1.0 - smoothstep(0.995, 1.005, miss));
}

void main() {
    color = vec4(show_volume ? light_color * bubble() : vec3(0.0), 0.0);

    // Covered on the screen is not the same as inside: the surface may be far before or behind the sphere.
    Surface surface = scene_surface();
    vec3 local = vec3(world_to_volume * vec4(surface.position, 1.0));
    float reach = length(local);
    if (scene_depth() == 0.0 || reach > 1.0) return;

    vec3 to_light = -local / max(reach, 1e-6);
    float arriving = strength * falloff(reach * radius * reach * radius, radius);
    color.rgb += light_color * arriving * blinn_phong(surface, to_light, normalize(eye - surface.position));
}
