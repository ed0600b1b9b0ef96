#version 440 core
// A glazed surface, lit as most tutorials do it. Edit freely, or bring your own with --vertex and --shader.

in vec3 surface_position;
in vec3 surface_normal;
in vec2 surface_uv;

uniform vec3 eye;
uniform vec3 light_position;
uniform sampler2D texture0;
uniform float shininess = 60.0; // 1..200 The higher, the smaller the highlight.

layout(location = 0) out vec4 color;

void main() {
    vec3 normal = normalize(surface_normal);
    vec3 to_light = normalize(light_position - surface_position);
    vec3 halfway = normalize(to_light + normalize(eye - surface_position));

    float diffuse = max(dot(normal, to_light), 0.0);
    float highlight = pow(max(dot(normal, halfway), 0.0), shininess);
    vec3 paint = texture(texture0, surface_uv).rgb;
    color = vec4(paint * (0.3 + 0.9 * diffuse) + 0.5 * highlight, 1.0);
}
