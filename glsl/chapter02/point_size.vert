#version 440 core
#include "../common/color.glsl"
#include "../common/mesh.glsl"

uniform mat4 model_view;
uniform mat4 projection;
uniform float size; // pixels, at a distance of 4
uniform bool from_clip_z;

out vec3 paint;

void main() {
    vec4 eye_position = model_view * vec4(position, 1.0);
    gl_Position = projection * eye_position;

    float factor = from_clip_z ? gl_Position.z / 4.0 : 4.0 / length(eye_position.xyz);
    // A size of 0 or less is undefined.
    gl_PointSize = max(size * factor, 1.0);
    paint = mix(hue(texcoord.x), vec3(1.0), 0.3);
}
