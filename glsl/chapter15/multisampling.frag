#version 440 core

uniform int shape;
uniform bool alpha_to_coverage;

WHERE in vec2 local; // `smooth`, `centroid` or `sample`
layout(location = 0) out vec4 color;

void main() {
    // The edges of the stripes and of the disc are no polygon's, so the rasterizer knows nothing of them.
    float stripe = step(0.5, fract(local.x * 2.5 + local.y * 0.7));
    float inside_disc = 2.9 - length((local - 0.5) * vec2(8.0, 6.0)); // in pixels
    bool is_outside = min(local.x, local.y) < -0.01 || local.x + local.y > 1.01;

    if (shape == 0) color = is_outside ? vec4(1.0, 0.0, 0.3, 1.0) : vec4(1.0, 0.8, 0.4, 1.0);
    else if (shape == 1) color = vec4(mix(vec3(0.2, 0.4, 0.8), vec3(0.8, 0.9, 1.0), stripe), 1.0);
    else color = vec4(0.4, 0.9, 0.5, clamp(inside_disc + 0.5, 0.0, 1.0));
    if (!alpha_to_coverage && color.a < 0.5) discard;
}
