#version 440 core
// Stretches a picture over a rectangle of the window.

layout(binding = 0) uniform sampler2D source;
uniform vec2 origin, size;

layout(location = 0) out vec4 color;

void main() {
    color = texture(source, (gl_FragCoord.xy - origin) / size);
}
