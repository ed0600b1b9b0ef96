#version 440 core
// One texel from the four below it.

layout(binding = 0) uniform sampler2D below;
uniform bool weigh_by_coverage;

layout(location = 0) out vec4 texel;

void main() {
    ivec2 corner = 2 * ivec2(gl_FragCoord.xy);
    // A side that is down to one texel stays there while the other halves. Reading it twice changes no mean.
    ivec2 last = textureSize(below, 0) - 1;

    vec3 sum = vec3(0.0);
    float weights = 0.0;
    for (int i = 0; i < 4; ++i) {
        vec4 child = texelFetch(below, min(corner + ivec2(i & 1, i >> 1), last), 0);
        float weight = weigh_by_coverage ? child.a : 1.0;
        sum += weight * child.rgb;
        weights += weight;
    }
    texel = weights > 0.0 ? vec4(sum / weights, weights / 4.0) : vec4(0.0);
}
