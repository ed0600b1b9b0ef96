// Phong in eye space, from nothing but the four fields.
#include "../common/color.glsl"
#include "../common/scene/stage.glsl"
#include "packed_gbuffer.glsl"

layout(binding = 2) uniform usampler2D gbuffer;
uniform uint picked;

vec3 phong(Fields fields) {
    vec3 position = eye_position_at(gl_FragCoord.xy / vec2(textureSize(gbuffer, 0)), fields.depth);
    vec3 N = fields.normal;
    vec3 L = mat3(view) * sun_direction;
    vec3 V = normalize(-position);
    vec3 albedo = srgb_to_linear(fields.albedo.rgb);
    float polish = 1.0 - fields.albedo.a;
    float diffuse = max(dot(N, L), 0.0);
    float specular = polish * polish * pow(max(dot(reflect(-L, N), V), 1e-6), exp2(7.0 * polish));

    // The stage keeps its shadows and its ambient light in the world's space.
    vec3 place = vec3(view_to_world * vec4(position, 1.0)), facing = mat3(view_to_world) * N;
    vec3 from_sun = sun_color * sun_visibility(place, facing) * (albedo + specular) * diffuse;
    return albedo * ambient_light(facing) * openness(place, facing) + from_sun;
}

// A line on those pixels of the picked object that are next to something else.
vec3 with_outline(vec3 light, uint id) {
    if (id != picked) return light;
    ivec2 size = textureSize(gbuffer, 0);
    int width = max(size.y / 240, 1);
    bool touches = false;
    for (int i = 0; i < 4; ++i) {
        ivec2 neighbour = ivec2(gl_FragCoord.xy) + width * (2 * ivec2(i & 1, i >> 1) - 1);
        touches = touches || texelFetch(gbuffer, clamp(neighbour, ivec2(0), size - 1), 0).w != picked;
    }
    return touches ? vec3(6.0, 1.4, 0.05) : light;
}
