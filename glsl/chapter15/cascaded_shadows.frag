#version 440 core
#include "../common/color.glsl"

const int TINTED = 0, LIT = 1, VISIBILITY = 2;
const vec3 HAZE = vec3(0.76, 0.83, 0.92);
const vec3 TINTS[5] = vec3[](vec3(1.0, 0.6, 0.5), vec3(0.6, 0.95, 0.55), vec3(0.5, 0.7, 1.0), vec3(1.0, 0.9, 0.45), vec3(1.0));

layout(binding = 0) uniform sampler2DArrayShadow maps;
uniform mat4 world_to_map[4];
uniform float ends[4];
uniform int cascades;
uniform vec3 to_sun;
uniform int show;

in vec3 world_position;
in vec3 world_normal;
layout(location = 0) out vec4 color;

float visibility(int cascade) {
    // Against acne: a texel and a half off the surface. In the map's space that is the same for every cascade.
    vec3 step_off = normalize(mat3(world_to_map[cascade]) * world_normal) * 1.5 / float(textureSize(maps, 0).x);
    vec3 place = 0.5 + 0.5 * vec3(world_to_map[cascade] * vec4(world_position, 1.0)) + step_off;
    return texture(maps, vec4(place.xy, cascade, place.z));
}

void main() {
    float ahead = 1.0 / gl_FragCoord.w;
    int cascade = 0;
    for (int i = 0; i < cascades; i++) cascade += int(ahead > ends[i]);
    float seen = max(visibility(min(cascade, cascades - 1)), float(cascade == cascades));

    vec3 light = vec3(0.13, 0.16, 0.23) * (1.0 + 0.3 * world_normal.z) + vec3(1.0, 0.9, 0.75) * max(dot(world_normal, to_sun), 0.0) * seen;
    vec3 paint = linear_to_srgb(light * TINTS[show == TINTED && cascade < cascades ? cascade : 4]);
    color = vec4(show == VISIBILITY ? vec3(seen) : mix(paint, HAZE, smoothstep(20.0, 120.0, ahead)), 1.0);
}
