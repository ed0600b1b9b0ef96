#version 440 core
// Copies the picture, and averages each pixel's samples on the way if it has several.

noperspective in vec2 place;
layout(location = 0) out vec4 color;

#if SAMPLES > 0
layout(binding = 0) uniform sampler2DMS source;

void main() {
    vec4 sum = vec4(0.0);
    for (int i = 0; i < SAMPLES; ++i) sum += texelFetch(source, ivec2(place), i);
    color = sum / float(SAMPLES);
}
#else
layout(binding = 0) uniform sampler2D source;

void main() {
    // llvmpipe takes less time over this than over texelFetch.
    color = textureLod(source, place, 0.0);
}
#endif
