#version 440 core
#include "../common/scene/material.glsl"
#include "../common/scene/stage.glsl"
#include "../common/scene/tone.glsl"

const float PI = 3.14159265;

layout(binding = 2) uniform sampler2D equirect_map;
layout(binding = 3) uniform sampler2D sphere_map;
uniform float tint;
uniform bool seamless;

layout(location = 0) out vec4 color;

#if defined(SPHERE)
// The point of a mirror ball, seen from +z, that reflects R.
vec3 environment(vec3 R) {
    float m = 2.0 * sqrt(R.x * R.x + R.y * R.y + (R.z + 1.0) * (R.z + 1.0));
    return texture(sphere_map, R.xy / max(m, 1e-6) + 0.5).rgb;
}
#elif defined(EQUIRECT)
vec3 environment(vec3 R) {
#ifdef FAST
    // Sines stand in for the angles. The middle of our panorama looks along -z.
    float x = 0.5 * R.x / max(length(R.xz), 1e-6);
    vec2 place = vec2(0.75 - (R.z > 0.0 ? -1.0 : 1.0) * (0.5 - x) / 2.0, 0.5 + 0.5 * R.y);
#else
    float longitude = atan(R.x, -R.z);
    float latitude = asin(clamp(R.y, -1.0, 1.0));
    vec2 place = 0.5 + vec2(longitude / (2.0 * PI), latitude / PI);
#endif
    // Where u jumps from 1 to 0, GL would think that a pixel spans the whole texture, and take the smallest mipmap.
    vec2 dx = dFdx(place), dy = dFdy(place);
    if (seamless) {
        // The factor does the same for the poles, around which u runs ever faster.
        dx.x = (dx.x - round(dx.x)) * length(R.xz);
        dy.x = (dy.x - round(dy.x)) * length(R.xz);
    }
    return textureGrad(equirect_map, place, dx, dy).rgb;
}
#else
vec3 environment(vec3 R) {
    return texture(sky, R).rgb;
}
#endif

void main() {
    vec3 incoming = normalize(world_position - eye);
    vec3 R = reflect(incoming, read_normal());
    // Before read_albedo, which may discard the neighbours that a texture lookup needs.
    vec3 seen = environment(R);
    color = display(seen * sky_tint * mix(vec3(1.0), read_albedo(), tint));
}
