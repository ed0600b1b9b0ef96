#version 440 core

layout(binding = 0) uniform sampler2D scenery;
uniform float aspect;

in vec2 uv;
layout(location = 0) out vec4 color;

void main() {
    // Crop the image to fill the viewport, and lighten it, since a filter can only take light away.
    vec2 size = vec2(textureSize(scenery, 0));
    vec2 part = vec2(aspect * size.y / size.x, 1.0);
    vec3 texel = texture(scenery, 0.5 + (uv - 0.5) * part / max(part.x, 1.0)).rgb;
    float frame = step(abs(uv.x - 0.5), 0.492);
    color = vec4(pow(texel, vec3(0.7)) * frame, 1.0);
}
