// How a surface answers one light. Everything is in linear light.

struct Surface {
    vec3 position;
    vec3 normal;
    vec3 albedo;
    float roughness;
    float metallic;
    vec3 emissive;
};

// A metal has no diffuse light, and colours its reflections. Anything else reflects 4%, uncoloured.
vec3 diffuse_color(Surface surface) {
    return surface.albedo * (1.0 - surface.metallic);
}

vec3 specular_color(Surface surface) {
    return mix(vec3(0.04), surface.albedo, surface.metallic);
}

// The exponent whose highlight is about as wide as that roughness makes it.
float specular_power(float roughness) {
    float squared = roughness * roughness;
    return clamp(2.0 / max(squared * squared, 1e-4) - 2.0, 1.0, 600.0);
}

// The factor on the highlight keeps its total light the same as it narrows.
vec3 blinn_phong(vec3 diffuse, vec3 specular, float power, vec3 normal, vec3 to_light, vec3 to_eye) {
    float highlight = pow(max(dot(normal, normalize(to_light + to_eye)), 1e-6), power);
    return (diffuse + specular * ((power + 8.0) / 8.0 * highlight)) * max(dot(normal, to_light), 0.0);
}

vec3 blinn_phong(Surface surface, vec3 to_light, vec3 to_eye) {
    float power = specular_power(surface.roughness);
    return blinn_phong(diffuse_color(surface), specular_color(surface), power, surface.normal, to_light, to_eye);
}

// Inverse square, times a window that takes it to exactly 0 at the radius. The 0.1 stands for the lamp's own size.
float falloff(float distance_squared, float radius) {
    float reach = distance_squared / (radius * radius);
    float window = max(1.0 - reach * reach, 0.0);
    return window * window / (distance_squared + 0.1);
}

vec3 point_light(Surface surface, vec3 to_eye, vec3 position, vec3 color, float radius) {
    vec3 offset = position - surface.position;
    float distance_squared = max(dot(offset, offset), 1e-8);
    vec3 to_light = offset * inversesqrt(distance_squared);
    return color * falloff(distance_squared, radius) * blinn_phong(surface, to_light, to_eye);
}

// A normal map's texel as a direction. 128 stands for exactly 0, so that a flat map is flat.
vec3 unpack_normal(vec3 texel) {
    return (texel * 255.0 - 128.0) / 127.0;
}

// From tangent space to the world. 12/normal-map explains it.
vec3 bend_normal(vec3 normal, vec4 tangent, vec3 bent) {
    vec3 bitangent = cross(normal, tangent.xyz) * tangent.w;
    return normalize(bent.x * tangent.xyz + bent.y * bitangent + max(bent.z, 0.01) * normal);
}
