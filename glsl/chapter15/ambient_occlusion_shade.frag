#version 440 core
#include "../common/scene/stage.glsl"
#include "../common/scene/tone.glsl"

const int COMPARED = 0, LIT = 1, OPENNESS = 2;

layout(binding = 2) uniform sampler2D unoccluded;
layout(binding = 3) uniform sampler2D openness_map;
uniform int show;
uniform float contrast = 3.0; // 0..6

in vec2 uv;
layout(location = 0) out vec4 color;

void main() {
    vec4 surface = texture(unoccluded, uv);
    float open = show == COMPARED && uv.x < 1.0 / 3.0 ? 1.0 : texture(openness_map, uv).r;
    vec3 behind = sky_tint * texture(sky, mat3(view_to_world) * eye_position_at(uv, 1.0)).rgb;
    vec3 light = mix(behind, surface.rgb * pow(max(open, 1e-3), contrast), surface.a);
    color = show == OPENNESS ? vec4(vec3(open), 1.0) : display(light);
}
