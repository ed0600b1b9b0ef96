#version 440 core
// Gives each pixel the texel of one level that it went into.

layout(binding = 0) uniform sampler2D pyramid;
uniform int level;

layout(location = 0) out vec4 result;

void main() {
    ivec2 texel = ivec2(gl_FragCoord.xy) >> level;
    // Without padding, some pixels went into none.
    bool lost = any(greaterThanEqual(texel, textureSize(pyramid, level)));
    result = lost ? vec4(0.0) : vec4(texelFetch(pyramid, texel, level).rgb, 1.0);
}
