#version 440 core

layout(binding = 0) uniform sampler2D surface;
uniform vec3 sky;

in vec3 world_position;
in vec3 world_normal;
in vec2 uv;
layout(location = 0) out vec4 color;

const vec3 TO_LIGHT = normalize(vec3(-0.15, 0.8, 0.6));

void main() {
    vec3 paint = texture(surface, uv).rgb;
    // The more squarely a face meets the light, the brighter it is.
    float light = 0.58 + 0.58 * max(dot(normalize(world_normal), TO_LIGHT), 0.0);
    float fade = 1.0 - exp(-0.5 * max(length(world_position.xz) - 0.71, 0.0));
    color = vec4(mix(paint * light, sky, fade), 1.0);
}
