#version 440 core
// Alpha says how far a texel is known: 0 in a hole, and also beyond the image if the target is larger.

layout(binding = 0) uniform sampler2D source;
uniform vec3 holes[64]; // centre and radius, in pixels
uniform int hole_count;

layout(location = 0) out vec4 result;

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    bool known = all(lessThan(pixel, textureSize(source, 0)));
    for (int i = 0; i < hole_count; ++i) {
        if (distance(gl_FragCoord.xy, holes[i].xy) < holes[i].z) known = false;
    }
    // The colour goes too, so that nothing can cheat by looking at it.
    result = known ? texelFetch(source, pixel, 0) : vec4(0.0);
}
