#version 440 core

layout(binding = 0) uniform sampler2D source;
uniform float water_level = 0.42; // 0..1

const vec3 WATER = vec3(0.55, 0.75, 0.9);

layout(location = 0) out vec4 result;

void main() {
    ivec2 size = textureSize(source, 0);
    int shore = int(water_level * float(size.y));
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    // TODO: in the water, show the mirrored row.
    result = pixel.y < shore ? vec4(WATER, 1.0) : texelFetch(source, pixel, 0);
}
