#version 440 core
// Copies the picture, and averages each pixel's samples on the way if it has several.

uniform ivec2 origin;

layout(location = 0) out vec4 color;

#if SAMPLES > 0
layout(binding = 0) uniform sampler2DMS source;

void main() {
    vec4 sum = vec4(0.0);
    for (int i = 0; i < SAMPLES; ++i) sum += texelFetch(source, ivec2(gl_FragCoord.xy) - origin, i);
    color = sum / float(SAMPLES);
}
#else
layout(binding = 0) uniform sampler2D source;
uniform vec2 texel_size;

void main() {
    // It reads what texelFetch would, and llvmpipe takes a third less time over it.
    color = textureLod(source, (gl_FragCoord.xy - origin) * texel_size, 0.0);
}
#endif
