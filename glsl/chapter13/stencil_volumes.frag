#version 440 core
// This shader knows nothing of the light's shape: the stencil test has chosen its pixels.
#include "gbuffer.glsl"

// So that the stencil test spares the shader, and not only the write.
layout(early_fragment_tests) in;

uniform vec3 light_position;
uniform vec3 light_color;

layout(location = 0) out vec4 color;

void main() {
    Surface surface = scene_surface();
    vec3 light = point_light(surface, normalize(eye - surface.position), light_position, light_color, 100.0);
    // A little for the surfaces that face away, so that all that is inside shows.
    vec3 scattered = 0.1 * surface.albedo * normalize(light_color);
    color = vec4(light + scattered, 0.0);
}
