#version 440 core
#include "../common/studio.glsl"

const vec3 PAINTS[4] = vec3[](vec3(1.0, 0.36, 0.3), vec3(0.3, 0.9, 0.45), vec3(0.3, 0.56, 1.0), vec3(1.0, 0.82, 0.25));

in Surface {
    flat int cube;
    vec3 normal;
    vec2 uv;
} surface;

layout(location = 0) out vec4 color;

void main() {
    // Four tiles each way, with dark joints.
    vec2 tile = surface.uv * 4.0;
    vec2 pixels_to_joint = (0.5 - abs(fract(tile) - 0.5) - 0.02) / fwidth(tile);
    float shade = mix(0.62, 1.0, clamp(min(pixels_to_joint.x, pixels_to_joint.y) + 0.5, 0.0, 1.0));
    color = vec4(studio_light(PAINTS[surface.cube] * shade, surface.normal), 1.0);
}
