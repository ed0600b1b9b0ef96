#version 440 core

layout(binding = 0) uniform sampler2D source;
uniform vec3 holes[64]; // centre and radius, in pixels
uniform int hole_count;
uniform float feather = 16.0; // 1..80

layout(location = 0) out vec4 result;

void main() {
    float known = 1.0;
    for (int i = 0; i < hole_count; ++i) {
        // TODO: a soft rim, in place of this hard one.
        if (distance(gl_FragCoord.xy, holes[i].xy) < holes[i].z) known = 0.0;
    }
    vec4 texel = texelFetch(source, ivec2(gl_FragCoord.xy), 0);
    result = known > 0.0 ? vec4(texel.rgb, texel.a * known) : vec4(0.0);
}
