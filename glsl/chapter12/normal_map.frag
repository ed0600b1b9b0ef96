#version 440 core
#include "../common/scene/material.glsl"
#include "../common/scene/stage.glsl"
#include "../common/scene/tone.glsl"

uniform float strength;
uniform float split;
uniform bool handedness;
uniform bool flip_green;
uniform bool show_normals;
uniform vec3 lamp_position;
uniform vec3 lamp_color;

#ifdef TANGENT_SPACE
in vec3 tangent_to_lamp;
in vec3 tangent_to_eye;
#endif
layout(location = 0) out vec4 color;

vec3 read_map() {
    // From bytes to -1..1, with 128 as exactly 0.
    vec3 bent = (texture(normal_map, uv).rgb * 255.0 - 128.0) / 127.0;
    bent.xy *= strength;
    if (flip_green) bent.y = -bent.y;
    return bent;
}

vec3 to_world(vec3 bent, vec3 N) {
    // Tangent space: T along u, B along v, and N out of the surface.
    vec3 T = world_tangent.xyz;
    vec3 B = cross(N, T);
    if (handedness) B *= world_tangent.w;
    return normalize(mat3(T, B, N) * bent);
}

void main() {
    vec3 mesh_normal = read_normal();
    vec3 bent = read_map();
    if (gl_FragCoord.x < split) bent = vec3(0.0, 0.0, 1.0);
    vec3 normal = to_world(bent, mesh_normal);

    Surface surface = Surface(world_position, normal, read_albedo(), roughness, metallic, emissive);
#ifdef TANGENT_SPACE
    // Here the fragment is the origin. Only the sky and the sun still need the normal in the world.
    Surface local = surface;
    local.position = vec3(0.0);
    local.normal = normalize(gl_FrontFacing ? bent : bent * vec3(1.0, -1.0, -1.0));
    vec3 lamp = point_light(local, normalize(tangent_to_eye), tangent_to_lamp, lamp_color, 12.0);
#else
    vec3 lamp = point_light(surface, normalize(eye - world_position), lamp_position, lamp_color, 12.0);
#endif
    color = show_normals ? vec4(normal * 0.5 + 0.5, 1.0) : display(daylight(surface) + lamp);
    if (split > 0.0 && abs(gl_FragCoord.x - split) < 1.0) color = vec4(1.0);
}
