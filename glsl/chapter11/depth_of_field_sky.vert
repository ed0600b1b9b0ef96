#version 440 core
// The sky as one triangle far away, so that it goes through the lens like all else.
#include "../common/scene/camera.glsl"
#include "lens.glsl"

// Wide enough to cover the picture under the strongest shear.
const vec2 CORNERS[3] = vec2[](vec2(-4.0, -4.0), vec2(12.0, -4.0), vec2(-4.0, 12.0));

out vec3 direction;

void main() {
    vec3 ray = vec3(CORNERS[gl_VertexID] * max(ray_scale, 0.4), -1.0);
    direction = mat3(view_to_world) * ray;
    vec4 clip = through_lens(1000.0 * ray);
    gl_Position = vec4(clip.xy / clip.w, 1.0, 1.0);
}
