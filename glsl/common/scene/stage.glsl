// The light of the sun and the sky, as the kit's `Stage` provides it.
#include "camera.glsl"
#include "lighting.glsl"

layout(std140, binding = 7) uniform Stage {
    mat4 world_to_shadow;
    mat4 world_to_occlusion;
    vec4 ambient[3];
    vec3 sun_direction; // towards the sun
    float occlusion_offset;
    vec3 sun_color;
    float sky_levels;
    vec3 sky_tint; // for all that is read from `sky`: the time of day
};
layout(binding = 9) uniform sampler3D occlusion_grid;
layout(binding = 10) uniform sampler2DShadow sun_shadow;
layout(binding = 11) uniform samplerCube sky;

// 1 in the sun and 0 in shadow. 12/shadow-map explains it.
float sun_visibility(vec3 position, vec3 normal) {
    // A pixel covers a long strip of a surface that is seen at a slant, so look at both ends of it.
    vec3 ray = position - eye;
    float height = dot(ray, normal);
    vec3 strip = (ray - height * normal) * min(0.0005 * length(ray) / (abs(height) + 1e-4), 0.005);
    vec3 middle = vec3(world_to_shadow * vec4(position + 0.02 * normal, 1.0));
    vec3 reach = mat3(world_to_shadow) * strip;
    return 0.5 * (textureLod(sun_shadow, middle - reach, 0.0) + textureLod(sun_shadow, middle + reach, 0.0));
}

// 1 in the open, and less in corners and under things.
float openness(vec3 position, vec3 normal) {
    vec4 place = world_to_occlusion * vec4(position + occlusion_offset * normal, 1.0);
    return textureLod(occlusion_grid, place.xyz, 0.0).r;
}

// What a matte white surface in the open gets from the whole sky.
vec3 ambient_light(vec3 normal) {
    vec4 n = vec4(normal, 1.0);
    return max(vec3(dot(ambient[0], n), dot(ambient[1], n), dot(ambient[2], n)), 0.0);
}

// The sky's diffuse light, and its reflection, which a rougher surface takes from a smaller mipmap.
vec3 sky_light(Surface surface, vec3 to_eye) {
    vec3 mirrored = reflect(-to_eye, surface.normal);
    vec3 reflection = ambient_light(mirrored);
    float polish = 1.0 - smoothstep(0.3, 0.5, surface.roughness);
    if (polish > 0.0) {
        float level = max(round(sky_levels - 7.0 + 9.0 * surface.roughness), 0.0);
        reflection = mix(reflection, min(textureLod(sky, mirrored, level).rgb * sky_tint, 4.0), polish);
    }
    float grazing = 1.0 - clamp(dot(surface.normal, to_eye), 0.0, 1.0);
    float fresnel = grazing * grazing * grazing * grazing * grazing * (1.0 - surface.roughness);
    vec3 light = diffuse_color(surface) * ambient_light(surface.normal);
    light += mix(specular_color(surface), vec3(1.0), 0.6 * fresnel) * reflection;
    return light * openness(surface.position, surface.normal);
}

vec3 sun_light(Surface surface, vec3 to_eye) {
    return sun_color * blinn_phong(surface, sun_direction, to_eye) * sun_visibility(surface.position, surface.normal);
}

vec3 daylight(Surface surface) {
    vec3 to_eye = normalize(eye - surface.position);
    return surface.emissive + sky_light(surface, to_eye) + sun_light(surface, to_eye);
}
