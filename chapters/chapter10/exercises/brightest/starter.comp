#version 440 core
layout(local_size_x = 16, local_size_y = 16) in;

layout(binding = 0) uniform sampler2D source;
layout(rgba8, binding = 0) writeonly uniform image2D result;
uniform int coarseness = 1; // 1..100

uint brightest_in_group(uint brightness) {
    // TODO: the index of the invocation with the greatest brightness.
    return 136u;
}

void main() {
    ivec2 pixel = ivec2(gl_GlobalInvocationID.xy);
    bool is_inside = all(lessThan(pixel, textureSize(source, 0)));
    vec3 texel = vec3(0.0);
    if (is_inside) texel = texelFetch(source, pixel, 0).rgb;
    uvec3 bytes = uvec3(round(texel * 255.0));
    // A pixel beyond the edge brings 0, and loses to any real one.
    uint brightness = is_inside ? 1u + (bytes.r + bytes.g + bytes.b) / uint(max(coarseness, 1)) : 0u;

    uint winner = brightest_in_group(brightness);

    vec2 away = vec2(gl_LocalInvocationID.xy) - vec2(winner % 16u, winner / 16u);
    vec3 spark = vec3(1.0, 0.8, 0.4) * exp(-0.25 * dot(away, away));
    if (is_inside) imageStore(result, pixel, vec4(0.55 * texel + spark, 1.0));
}
