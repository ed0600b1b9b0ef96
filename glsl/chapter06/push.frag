#version 440 core
// Keeps what this level knows, and takes the rest from the level above, which is already filled.

layout(binding = 0) uniform sampler2D pulled;
layout(binding = 1) uniform sampler2D above;

in vec2 uv;
layout(location = 0) out vec4 pushed;

void main() {
    vec4 own = texelFetch(pulled, ivec2(gl_FragCoord.xy), 0);
    vec4 fill = texture(above, uv);
    // The level above is unknown only if the whole image is.
    pushed = vec4(mix(fill.rgb, own.rgb, own.a), fill.a > 0.0);
}
