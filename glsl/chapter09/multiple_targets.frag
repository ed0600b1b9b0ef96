#version 440 core
#include "../common/studio.glsl"

uniform vec3 paint;

in vec3 world_position;
in vec3 world_normal;
in vec3 eye_normal;

// A location is a place in the list given to glDrawBuffers, not an attachment's number.
layout(location = 0) out vec4 color;
layout(location = 1) out vec4 normal;
layout(location = 2) out vec4 position;

void main() {
    color = vec4(studio_light(paint, eye_normal), 1.0);
    // Both are squeezed into 0..1, so that they can be shown and can go to any of the attachments.
    normal = vec4(normalize(world_normal) * 0.5 + 0.5, 1.0);
    position = vec4(world_position / 5.0 + 0.5, 1.0);
}
