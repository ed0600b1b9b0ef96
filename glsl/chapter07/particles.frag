#version 440 core
#include "../common/color.glsl"

layout(binding = 0) uniform sampler2D spark;

const int PLAIN = 0, TEXTURED = 1;
uniform int look;

in Sprite {
    vec2 uv;
    float age;
} sprite;

layout(location = 0) out vec4 color;

void main() {
    // Sparks cool from pale gold to red.
    vec3 heat = mix(vec3(1.0, 0.9, 0.5), vec3(1.0, 0.25, 0.15), sprite.age);
    vec3 texel = texture(spark, sprite.uv).rgb;
    if (look == PLAIN) {
        color = vec4(heat, 1.0);
    } else if (look == TEXTURED) {
        color = vec4(heat * texel, 1.0);
    } else {
        float fade = 1.0 - smoothstep(0.8, 1.0, sprite.age);
        color = vec4(heat + 0.6 * texel.b * texel.b, luma(texel) * fade);
    }
}
