#version 440 core
#include "../common/scene/stage.glsl"
#include "gbuffer.glsl"

layout(location = 0) out vec4 color;

void main() {
    Surface surface = scene_surface();
#ifdef NIGHT
    // Raised, as eyes that have adapted to the dark would see it.
    vec3 around = 2.2 * ambient_light(surface.normal) * openness(surface.position, surface.normal);
    color = vec4(surface.emissive + surface.albedo * around, 1.0);
#else
    color = vec4(daylight(surface), 1.0);
#endif
}
