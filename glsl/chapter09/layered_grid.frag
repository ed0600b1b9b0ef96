#version 440 core

layout(binding = 0) uniform sampler2DArray layers;
uniform bool is_depth;

in vec3 uv_and_layer;
layout(location = 0) out vec4 color;

void main() {
    // The third coordinate counts layers: it is rounded, never filtered.
    vec3 texel = texture(layers, uv_and_layer).rgb;
    color = vec4(is_depth ? vec3(1.1 - texel.r) : texel, 1.0);
}
