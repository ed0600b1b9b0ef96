#version 440 core

const vec3 INK = vec3(1.0, 0.96, 0.88);
const vec3 SHADE = vec3(1.0, 0.2, 0.45);

layout(binding = 0) uniform sampler2D atlas;
uniform float spread;
uniform vec2 offset = vec2(1.5, -1.5); // -2..2
uniform float blur = 1.2;              // 0.2..3
uniform float opacity = 0.85;          // 0..1

in vec2 texel;
layout(location = 0) out vec4 color; // premultiplied

float inside_at(vec2 place) {
    return (texture(atlas, place / vec2(textureSize(atlas, 0))).r - 0.5) * 2.0 * spread;
}

void main() {
    float pixel = min(fwidth(texel.x), 2.0 * spread);
    vec4 letter = vec4(INK, 1.0) * clamp(inside_at(texel) / pixel + 0.5, 0.0, 1.0);
    float cover = clamp(0.5 + inside_at(texel - offset) / (2.0 * blur), 0.0, 1.0);
    vec4 shadow = vec4(SHADE, 1.0) * cover * opacity;
    color = letter + (1.0 - letter.a) * shadow;
}
