// Reading the sky for a sum.
#include "sampling.glsl"

layout(binding = 11) uniform samplerCube sky;
uniform float gain;
uniform bool furnace;
uniform bool blur_samples;
uniform int samples;

// A sample stands for a patch of sky, which is wider where samples are rare. It reads the mipmap of that size.
vec3 sky_sample(vec3 direction, float density) {
    float side = float(textureSize(sky, 0).x);
    float texels = 6.0 * side * side / (4.0 * PI * density * float(samples));
    float level = blur_samples ? max(0.5 * log2(texels) + 0.5, 0.0) : 0.0;
    return furnace ? vec3(1.0) : min(gain * textureLod(sky, direction, level).rgb, 60000.0);
}
