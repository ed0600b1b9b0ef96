#version 440 core

layout(binding = 0) uniform sampler2D pulled;
layout(binding = 1) uniform sampler2D above;

in vec2 uv;
layout(location = 0) out vec4 pushed;

vec4 fetch(ivec2 texel) {
    return texelFetch(above, clamp(texel, ivec2(0), textureSize(above, 0) - 1), 0);
}

vec4 read_smoothly(vec2 place) {
    vec2 from_centre = place - 0.5;
    ivec2 low = ivec2(floor(from_centre));
    vec2 part = fract(from_centre);
    vec4 bottom = mix(fetch(low), fetch(low + ivec2(1, 0)), part.x);
    vec4 top = mix(fetch(low + ivec2(0, 1)), fetch(low + ivec2(1, 1)), part.x);
    return mix(bottom, top, part.y);
}

void main() {
    vec4 own = texelFetch(pulled, ivec2(gl_FragCoord.xy), 0);
    vec4 fill = read_smoothly(uv * vec2(textureSize(above, 0)));
    pushed = vec4(mix(fill.rgb, own.rgb, own.a), fill.a > 0.0);
}
