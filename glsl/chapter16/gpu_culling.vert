#version 440 core
#include "../common/color.glsl"
#include "../common/mesh.glsl"

layout(location = 5) in vec4 ball; // one for each instance

uniform mat4 view_projection;
uniform bool is_footprint;

flat out vec3 paint;

void main() {
    // The largest cube that fits the ball.
    vec3 world_position = ball.xyz + position * ball.w * 2.0 / sqrt(3.0);
    paint = mix(vec3(1.0), hue(0.02 * ball.z + 0.3 * ball.w), 0.65) * (0.65 + dot(normal, vec3(0.08, 0.35, 0.16)));
    if (is_footprint) {
        world_position.y = 0.0;
        paint = vec3(0.24, 0.27, 0.35);
    }
    gl_Position = view_projection * vec4(world_position, 1.0);
}
