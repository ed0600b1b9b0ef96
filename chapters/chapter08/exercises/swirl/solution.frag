#version 440 core
layout(binding = 0) uniform sampler2D image;
uniform vec2 centre = vec2(0.4, 0.5); // 0..1
uniform float reach = 0.5; // 0.1..1
uniform float twist = 4.0; // -8..8

layout(location = 0) out vec4 result;

vec2 source_of(vec2 pixel, vec2 middle, float radius) {
    vec2 away = pixel - middle;
    float t = max(1.0 - length(away) / radius, 0.0);
    float back = -twist * t * t;
    return middle + mat2(cos(back), sin(back), -sin(back), cos(back)) * away;
}

void main() {
    vec2 size = vec2(textureSize(image, 0));
    vec2 from = source_of(gl_FragCoord.xy, centre * size, reach * size.y);
    result = textureLod(image, from / size, 0.0);
}
