#version 440 core
#include "tone_mapping_curves.glsl"

const float MIDDLE_GREY = 0.18;

layout(binding = 0) uniform sampler2D light;
layout(std430, binding = 0) readonly buffer Meter {
    float typical_light;
};
uniform float stops;
uniform bool automatic;

in vec2 uv;
layout(location = 0) out vec4 color;

void main() {
    float exposure = exp2(stops) * (automatic ? MIDDLE_GREY / typical_light : 1.0);
    int curve = chosen == ALL ? int(3.0 * uv.x) : chosen;
    // Still linear: the framebuffer encodes it.
    color = vec4(apply_curve(curve, exposure * texture(light, uv).rgb), 1.0);
}
