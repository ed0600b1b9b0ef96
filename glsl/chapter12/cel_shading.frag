#version 440 core
#include "../common/color.glsl"
#include "../common/scene/material.glsl"
#include "../common/scene/stage.glsl"

layout(binding = 2) uniform sampler1D ramp;
uniform bool multiply;
uniform float exponent;
uniform bool wrap;

layout(location = 0) out vec4 color;

void main() {
    vec3 N = read_normal();
    float facing = dot(N, sun_direction);
    if (facing > 0.0) facing = pow(facing, exponent);
    float lit = step(0.5, sun_visibility(world_position, N));
    // 0 faces away from the sun, and 1 faces it. A cast shadow stays in the darker half.
    float amount = wrap ? min(0.45 + 0.65 * facing, mix(0.3, 1.0, lit)) : lit * facing;
    vec3 band = texture(ramp, amount).rgb;

    // Phong, with the band in place of N.L, and a highlight that is either on or off.
    vec3 R = reflect(-sun_direction, N);
    float highlight = lit * step(0.975, dot(R, normalize(eye - world_position))) * step(roughness, 0.4);
    vec3 phong = emissive + 1.3 * read_albedo() * srgb_to_linear(band) + 0.8 * highlight;

    color = vec4(multiply ? linear_to_srgb(phong) : band, 1.0);
}
