#version 440 core

layout(binding = 0) uniform sampler2D pulled;
layout(binding = 1) uniform sampler2D above;

in vec2 uv;
layout(location = 0) out vec4 pushed;

vec4 read_smoothly(vec2 place) {
    // TODO: mix the four texels around this place.
    return texelFetch(above, ivec2(place), 0);
}

void main() {
    vec4 own = texelFetch(pulled, ivec2(gl_FragCoord.xy), 0);
    vec4 fill = read_smoothly(uv * vec2(textureSize(above, 0)));
    pushed = vec4(mix(fill.rgb, own.rgb, own.a), fill.a > 0.0);
}
