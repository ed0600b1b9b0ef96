#version 440 core
layout(local_size_x = 16, local_size_y = 16) in;

layout(binding = 0) uniform sampler2D source;
layout(rgba8, binding = 0) writeonly uniform image2D result;
layout(std430, binding = 0) buffer Counts {
    uint red[256];
    uint green[256];
    uint blue[256];
};
uniform int margin = 24; // 0..128

void main() {
    ivec2 pixel = ivec2(gl_GlobalInvocationID.xy), size = textureSize(source, 0);
    if (any(greaterThanEqual(pixel, size))) return;

    // A channel leads when it is above both others by more than the margin.
    vec3 texel = texelFetch(source, pixel, 0).rgb;
    ivec3 bytes = ivec3(round(texel * 255.0));
    bvec3 leads = greaterThan(bytes, max(bytes.gbr, bytes.brg) + margin);
    imageStore(result, pixel, vec4(any(leads) ? texel : vec3(0.6 * texel.g), 1.0));

    int band = pixel.x * 256 / size.x;
    uint height = uint(pixel.y + 1);
    if (leads.r) atomicMax(red[band], height);
    if (leads.g) atomicMax(green[band], height);
    if (leads.b) atomicMax(blue[band], height);
}
