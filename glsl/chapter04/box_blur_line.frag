#version 440 core
// The mean along a row or a column. DIRECTION is defined as vec2(1, 0) or vec2(0, 1).

layout(binding = 0) uniform sampler2D source;
uniform int radius;

layout(location = 0) out vec4 result;

void main() {
    vec2 texel = 1.0 / vec2(textureSize(source, 0));
    vec2 centre = gl_FragCoord.xy * texel;
    // Unlike texelFetch, textureLod obeys the wrap mode, which here is GL_CLAMP_TO_EDGE.
    vec4 sum = textureLod(source, centre, 0.0);
    for (int i = 1; i <= radius; ++i) {
        vec2 away = float(i) * DIRECTION * texel;
        sum += textureLod(source, centre - away, 0.0) + textureLod(source, centre + away, 0.0);
    }
    result = sum / float(2 * radius + 1);
}
