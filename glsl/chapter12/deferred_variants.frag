#version 440 core
// The lighting pass with two formulas that other notes use.
#include "deferred_gbuffer.glsl"
#include "deferred_lights.glsl"

uniform bool from_depth;
uniform bool endless;
uniform bool eyeless;

layout(location = 0) out vec4 color;

void main() {
    Texel texel = read_gbuffer(ivec2(gl_FragCoord.xy), from_depth);
    vec3 N = texel.surface.normal;
    vec3 V = normalize(eye - texel.surface.position);
    vec3 sum = unlit(texel.surface);

    int count = texel.power > 0.0 ? light_count : 0;
    for (int i = 0; i < count; ++i) {
        uvec4 light = texelFetch(lights, i);
        vec3 offset = uintBitsToFloat(light.xyz) - texel.surface.position;
        float distance_squared = max(dot(offset, offset), 1e-8);
        vec3 L = offset * inversesqrt(distance_squared);

        // The lights are dimmed for the endless one, since all of them now reach everywhere.
        float arriving = endless ? 0.01 * 50.0 / (distance_squared + 1.0) : falloff(distance_squared, light_radius);
        float alignment = eyeless ? dot(N, reflect(-L, N)) : dot(N, normalize(L + V));
        float specular = 0.04 * (texel.power + 8.0) / 8.0 * pow(max(alignment, 1e-6), texel.power);
        vec3 answer = (texel.surface.albedo + specular) * max(dot(N, L), 0.0);
        sum += unpackUnorm4x8(light.w).rgb * light_strength * arriving * answer;
    }
    color = vec4(sum, 1.0);
}
