#version 440 core

// Older code leaves out `binding`, and sets the unit with glUniform1i.
layout(binding = 1) uniform sampler2D image;

in vec2 uv;
// Older code declares no output, and writes to gl_FragColor.
layout(location = 0) out vec4 color;

void main() {
    color = texture(image, uv);
}
