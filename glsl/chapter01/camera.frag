#version 440 core

uniform vec3 paint;
uniform mat4 world_to_frustum; // the projection and view of the camera that we study

in vec4 world_position;
in float shade;
layout(location = 0) out vec4 color;

void main() {
    // GL's own rule for clipping: x, y and z must each lie between -w and w. Seen from outside, the rest is dimmed.
    vec4 clip = world_to_frustum * world_position;
    bool is_seen = all(lessThanEqual(abs(clip.xyz), vec3(1.001 * clip.w)));
    color = vec4(paint * shade * (is_seen ? 1.0 : 0.45), 1.0);
}
