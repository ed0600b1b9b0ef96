#version 440 core
// Each pixel as a square, and each of its samples as a dot.

layout(binding = 0) uniform sampler2D pixels;
layout(binding = 1) uniform sampler2DMS samples;
layout(binding = 2) uniform sampler2D doubled;
uniform int panel;
uniform int dots;
uniform vec2 positions[16];

in vec2 uv;
layout(location = 0) out vec4 color;

vec3 sample_color(ivec2 pixel, int index) {
    if (panel == 1) return texelFetch(samples, pixel, index).rgb;
    if (panel == 2) return texelFetch(doubled, 2 * pixel + ivec2(index & 1, index >> 1), 0).rgb;
    return texelFetch(pixels, pixel, 0).rgb;
}

void main() {
    vec2 place = uv * vec2(textureSize(pixels, 0));
    vec2 within = fract(place);
    float soft = fwidth(place.x);
    vec3 paint = texelFetch(pixels, ivec2(place), 0).rgb;
    for (int i = 0; i < dots; i++) {
        float away = distance(within, positions[i]);
        paint = mix(0.7 * paint + 0.04, paint, smoothstep(0.13, 0.13 + soft, away));
        paint = mix(sample_color(ivec2(place), i), paint, smoothstep(0.07, 0.07 + soft, away));
    }
    color = vec4(min(within.x, within.y) < soft ? 0.6 * paint : paint, 1.0);
}
