#version 440 core

layout(binding = 0) uniform sampler2D source;
uniform float water_level = 0.42; // 0..1

const vec3 WATER = vec3(0.55, 0.75, 0.9);

layout(location = 0) out vec4 result;

void main() {
    ivec2 size = textureSize(source, 0);
    int shore = int(water_level * float(size.y));
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    bool is_water = pixel.y < shore;
    if (is_water) pixel.y = min(2 * shore - 1 - pixel.y, size.y - 1);
    result = texelFetch(source, pixel, 0);
    if (is_water) result.rgb *= WATER;
}
