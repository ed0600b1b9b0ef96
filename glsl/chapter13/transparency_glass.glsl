// One layer of glass, the same for both methods.
#include "../common/scene/material.glsl"
#include "../common/scene/stage.glsl"

uniform float opacity;

// Premultiplied: the light that the layer adds, and the share of what is behind that it takes away.
vec4 glass() {
    vec3 normal = read_normal(), to_eye = normalize(eye - world_position);
    float grazing = 1.0 - abs(dot(normal, to_eye));
    float alpha = mix(opacity, 1.0, 0.6 * grazing * grazing * grazing);

    vec3 around = ambient_light(normal);
    vec3 body = read_albedo() * (around + sun_color * (0.25 + 0.25 * dot(normal, sun_direction)));
    vec3 glint = sun_color * blinn_phong(vec3(0.0), vec3(0.06), 160.0, normal, sun_direction, to_eye);
    return vec4(body * alpha + glint + 1.2 * around * grazing * grazing * grazing, alpha);
}
