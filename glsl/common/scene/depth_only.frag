#version 440 core
// Writes no colour: it is here so that light falls through the holes of leaves and fences.

layout(binding = 0) uniform sampler2D base_color_map;
uniform float alpha_cutoff;

in vec2 uv;

void main() {
    if (alpha_cutoff > 0.0 && texture(base_color_map, uv).a < alpha_cutoff) discard;
}
