// Shading from the three textures.

layout(binding = 8) uniform samplerCube irradiance;
layout(binding = 9) uniform samplerCube prefiltered;
layout(binding = 10) uniform sampler2D brdf_table;

struct Reflected {
    vec3 diffuse;
    vec3 specular;
};

Reflected sky_light(vec3 n, vec3 v, vec3 albedo, float roughness, float metallic, bool restore_energy) {
    vec3 f0 = mix(vec3(0.04), albedo, metallic);
    vec2 table = textureLod(brdf_table, vec2(dot(n, v), roughness), 0.0).rg;
    vec3 mirrored = f0 * table.x + table.y;
    // A white metal should give back everything, and the table says by how much it falls short.
    if (restore_energy) mirrored *= 1.0 + f0 * (1.0 / (table.x + table.y) - 1.0);

    float level = roughness * float(textureQueryLevels(prefiltered) - 1);
    vec3 specular = mirrored * textureLod(prefiltered, reflect(-v, n), level).rgb;
    vec3 diffuse = (1.0 - mirrored) * (1.0 - metallic) * albedo * textureLod(irradiance, n, 0.0).rgb;
    return Reflected(diffuse, specular);
}
