#version 440 core
#include "../common/color.glsl"

uniform vec3 to_light; // of length 1
uniform vec3 albedo;
uniform float ambient;
uniform bool encode_srgb;

in vec3 world_normal;
layout(location = 0) out vec4 color;

void main() {
    // Both the matrix and the mixing between vertices change a normal's length.
    vec3 n = normalize(world_normal);
    // The cosine is negative on the far side, but there is no negative light.
    float cosine = max(dot(n, to_light), 0.0);
    vec3 light = albedo * (ambient + cosine);
    color = vec4(encode_srgb ? linear_to_srgb(light) : light, 1.0);
}
