#version 440 core
#include "chapter13/gbuffer.glsl"

uniform mat4 world_to_volume; // the light is at the origin there, and reaches to 1
uniform float radius;
uniform vec3 light_color;
uniform float strength;

layout(location = 0) out vec4 color;

void main() {
    float ahead = scene_depth();
    if (ahead == 0.0) discard; // the sky

    vec2 device = 2.0 * gl_FragCoord.xy / vec2(textureSize(gbuffer_depth, 0)) - 1.0;
    vec3 ray = vec3(device * ray_scale, -1.0);
    vec3 in_eye = ray * ahead;
    vec3 position = vec3(view_to_world * vec4(in_eye, 1.0));

    vec3 local = vec3(world_to_volume * vec4(position, 1.0));
    float reach = length(local);
    if (reach > 1.0) discard;

    vec3 to_light = -local / max(reach, 1e-6);
    float arriving = strength * falloff(reach * radius * reach * radius, radius);
    vec3 answer = blinn_phong(scene_surface(), to_light, normalize(eye - position));
    color = vec4(light_color * arriving * answer, 0.0);
}
