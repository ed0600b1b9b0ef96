#version 440 core
// A volume is drawn only to cover pixels, so it hands nothing to the fragment shader.
#include "../common/mesh.glsl"
#include "../common/scene/camera.glsl"

uniform mat4 model;

// Marking and shading are two programs, and must cover exactly the same pixels.
invariant gl_Position;

void main() {
    gl_Position = view_projection * model * vec4(position, 1.0);
}
