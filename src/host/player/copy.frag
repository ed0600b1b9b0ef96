#version 440 core
// Copies the picture, and averages each pixel's samples on the way if it has several.

#if SAMPLES > 0
layout(binding = 0) uniform sampler2DMS source;
#else
layout(binding = 0) uniform sampler2D source;
#endif
uniform ivec2 origin;

layout(location = 0) out vec4 color;

void main() {
    // The last argument is the sample, or else the level.
    const int count = max(SAMPLES, 1);
    vec4 sum = vec4(0.0);
    for (int i = 0; i < count; ++i) sum += texelFetch(source, ivec2(gl_FragCoord.xy) - origin, i);
    color = sum / float(count);
}
