#version 440 core
#include "../common/scene/ids.glsl"
#include "../common/scene/stage.glsl"
#include "../common/scene/tone.glsl"

const int LAMPS = 4;
const int NORMALS = 1, DRAW_ID = 2, LINEAR_DEPTH = 3, STORED_DEPTH = 4;

// A range of the materials' buffer, bound anew for each batch.
layout(std140, binding = 0) uniform Material {
    vec3 base_color;
    float roughness;
    vec3 emissive;
    float metallic;
    float alpha_cutoff;
};

struct Lamp {
    vec3 position;
    float radius;
    vec3 color;
};

layout(std140, binding = 1) uniform Lights {
    Lamp lamps[LAMPS];
};

layout(binding = 0) uniform sampler2D base_color_map;
layout(binding = 1) uniform sampler2D bump_map;
uniform int show;
uniform float bump;

in vec3 world_position;
in vec3 world_normal;
in vec4 world_tangent;
in vec2 uv;
in vec3 paint; // the vertex colour
flat in uint object;
layout(location = 0) out vec4 color;

void main() {
    vec3 bent = unpack_normal(texture(bump_map, uv).rgb) * vec3(bump, bump, 1.0);
    vec3 normal = bend_normal(normalize(gl_FrontFacing ? world_normal : -world_normal), world_tangent, bent);
    vec4 texel = texture(base_color_map, uv);
    if (texel.a < alpha_cutoff) discard; // the holes in a model's leaves and fences
    vec3 albedo = base_color * paint * texel.rgb;
    Surface surface = Surface(world_position, normal, albedo, roughness, metallic, emissive);

    // Forward shading: every light is added up here, while the object is being drawn.
    vec3 to_eye = normalize(eye - world_position);
    vec3 light = emissive + sky_light(surface, to_eye);
    light += sun_light(surface, to_eye);
    for (int i = 0; i < LAMPS; ++i) {
        light += point_light(surface, to_eye, lamps[i].position, lamps[i].color, lamps[i].radius);
    }
    color = display(light);

    if (show == NORMALS) color.rgb = normal * 0.5 + 0.5;
    if (show == DRAW_ID) color.rgb = id_color(object);
    if (show == LINEAR_DEPTH) color.rgb = vec3(linear_depth(gl_FragCoord.z) / 25.0);
    if (show == STORED_DEPTH) color.rgb = vec3(gl_FragCoord.z);
}
