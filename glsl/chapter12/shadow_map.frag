#version 440 core
#include "../common/scene/material.glsl"
#include "../common/scene/stage.glsl"
#include "../common/scene/tone.glsl"

layout(binding = 2) uniform sampler2DShadow shadow_map;
uniform mat4 shadow_matrix; // bias * the light's projection * its view
uniform int pcf;
uniform vec4 light_position; // w is 0 for a direction
uniform vec3 light_color;
uniform bool show_lit;

layout(location = 0) out vec4 color;

// textureProj divides by w, looks up xy, and compares z with the stored depth: 1 is lit and 0 is shadow.
float visibility(vec4 coord) {
    vec2 texel = coord.w / vec2(textureSize(shadow_map, 0));
    float sum = 0.0;
    for (int y = 0; y < pcf; ++y) {
        for (int x = 0; x < pcf; ++x) {
            vec2 offset = (vec2(x, y) - 0.5 * float(pcf - 1)) * texel;
            sum += textureProj(shadow_map, coord + vec4(offset, 0.0, 0.0));
        }
    }
    return sum / float(pcf * pcf);
}

// A spot light is the circle inside its square map, and fades with the square of the distance.
float spot_cone(vec4 coord) {
    if (coord.w <= 0.0) return 0.0;
    return (1.0 - smoothstep(0.36, 0.48, distance(coord.xy / coord.w, vec2(0.5)))) * 64.0 / (coord.w * coord.w);
}

void main() {
    Surface surface = read_surface();
    vec4 coord = shadow_matrix * vec4(surface.position, 1.0);
    float lit = visibility(coord);

    vec3 to_eye = normalize(eye - surface.position);
    vec3 to_light = normalize(light_position.xyz - surface.position * light_position.w);
    vec3 direct = light_color * blinn_phong(surface, to_light, to_eye);
    if (light_position.w > 0.0) direct *= spot_cone(coord);
    color = show_lit ? display(emissive + sky_light(surface, to_eye) + direct * lit) : vec4(vec3(lit), 1.0);
}
