#version 440 core
// The mean of what is known in the four texels below.

layout(binding = 0) uniform sampler2D below;
uniform bool weigh_by_alpha;

layout(location = 0) out vec4 pulled;

void main() {
    ivec2 corner = 2 * ivec2(gl_FragCoord.xy);
    vec4 sum = vec4(0.0);
    for (int i = 0; i < 4; ++i) {
        vec4 child = texelFetch(below, min(corner + ivec2(i & 1, i >> 1), textureSize(below, 0) - 1), 0);
        sum += vec4(child.rgb * child.a, child.a);
    }
    vec3 mean = sum.rgb / (weigh_by_alpha ? max(sum.a, 1e-6) : 4.0);
    // One known child makes the parent known. That is why holes shrink on the way up.
    pulled = vec4(mean, min(sum.a, 1.0));
}
