#version 440 core

in vec2 from_centre;
layout(location = 0) out vec4 color;

void main() {
    float radius = length(from_centre);
    if (radius > 1.0) discard;
    color = vec4(mix(vec3(1.0, 0.8, 0.25), vec3(0.08), smoothstep(0.68, 0.8, radius)), 1.0);
}
