#version 440 core
// One texel of the blurred cube map: the sky's mean over a cone around its direction, weighted towards the middle.
#include "../common/scene/stage.glsl"

const int TAPS = 64;
const float GOLDEN_ANGLE = 2.39996323;

uniform float cone; // half its angle

in vec3 direction;
layout(location = 0) out vec4 color;

void main() {
    vec3 axis = normalize(direction);
    vec3 across = normalize(cross(axis, abs(axis.y) < 0.99 ? vec3(0.0, 1.0, 0.0) : vec3(1.0, 0.0, 0.0)));
    vec3 up = cross(across, axis);
    // Texels about as wide as the gaps between taps, so that a small bright sun cannot fall between them.
    float level = sky_levels + log2(cone * 1.7 / sqrt(float(TAPS)));

    vec4 sum = vec4(0.0);
    for (int i = 0; i < TAPS; ++i) {
        float share = (float(i) + 0.5) / float(TAPS);
        float height = mix(1.0, cos(cone), share);
        float turn = float(i) * GOLDEN_ANGLE;
        vec3 tap = height * axis + sqrt(1.0 - height * height) * (cos(turn) * across + sin(turn) * up);
        sum += (1.0 - share) * vec4(textureLod(sky, tap, level).rgb, 1.0);
    }
    color = sum / sum.a;
}
