#version 440 core
#include "../common/scene/tone.glsl"

const int LIT = 0, VISIBILITY = 1, FACES = 2;
const vec3 LAMP_COLOR = vec3(14.0, 9.5, 5.0);
const vec3 AMBIENT = vec3(0.09, 0.12, 0.2);

layout(binding = 0) uniform samplerCubeShadow depth_cube;
uniform vec3 lamp;
uniform mat4 lamp_projection;
uniform vec3 paint;
uniform float glow;
uniform int show;

in vec3 world_position;
in vec3 world_normal;
layout(location = 0) out vec4 color;

// A direction picks the face of its longest axis. That length is also how far ahead of that face's camera it ends.
float ahead_of_face(vec3 from_lamp) {
    vec3 lengths = abs(from_lamp);
    return max(max(lengths.x, lengths.y), max(lengths.z, 1e-4));
}

float visibility(vec3 from_lamp, vec3 normal) {
    // Against acne: off the surface by about a texel, which grows with the distance.
    from_lamp += normal * 3.0 * ahead_of_face(from_lamp) / float(textureSize(depth_cube, 0).x);
    vec4 clip = lamp_projection * vec4(0.0, 0.0, -ahead_of_face(from_lamp), 1.0);
    return texture(depth_cube, vec4(from_lamp, 0.5 + 0.5 * clip.z / clip.w));
}

void main() {
    vec3 n = normalize(world_normal);
    vec3 from_lamp = world_position - lamp;
    float seen = visibility(from_lamp, n);
    float arriving = max(-dot(n, normalize(from_lamp)), 0.0) / (dot(from_lamp, from_lamp) + 1.0);
    vec3 tint = show == FACES ? 0.5 + 0.45 * trunc(1.0001 * from_lamp / ahead_of_face(from_lamp)) : paint;
    color = show == VISIBILITY ? vec4(vec3(seen), 1.0) : display(glow + tint * (AMBIENT + LAMP_COLOR * arriving * seen));
}
