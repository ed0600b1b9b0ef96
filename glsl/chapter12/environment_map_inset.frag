#version 440 core
// Shows the texture in use. A cube map is unfolded into a cross, as seen from inside.
#include "../common/scene/stage.glsl"
#include "../common/scene/tone.glsl"

const int SPHERE = 0, EQUIRECT = 1, CUBE = 2;

layout(binding = 2) uniform sampler2D equirect_map;
layout(binding = 3) uniform sampler2D sphere_map;
uniform int mapping;

in vec2 uv;
layout(location = 0) out vec4 color;

void main() {
    ivec2 cell = ivec2(uv * vec2(4.0, 3.0));
    vec2 p = fract(uv * vec2(4.0, 3.0)) * 2.0 - 1.0;
    vec3 direction = vec3(p, -1.0);
    if (cell.x == 0) direction = vec3(-1.0, p.y, -p.x);
    if (cell.x == 2) direction = vec3(1.0, p.y, p.x);
    if (cell.x == 3) direction = vec3(-p.x, p.y, 1.0);
    if (cell.y == 0) direction = vec3(p.x, -1.0, -p.y);
    if (cell.y == 2) direction = vec3(p.x, 1.0, p.y);

    vec3 light = texture(sky, direction).rgb;
    // How far inside the shape this is, in pixels: for a dark edge.
    float inside = (1.0 - max(abs(p.x), abs(p.y))) / (8.0 * dFdx(uv.x));
    if (mapping == CUBE && cell.y != 1 && cell.x != 1) inside = -1.0;
    if (mapping == SPHERE) {
        light = texture(sphere_map, uv).rgb;
        inside = (0.5 - distance(uv, vec2(0.5))) / dFdx(uv.x);
    }
    if (mapping == EQUIRECT) {
        light = texture(equirect_map, uv).rgb;
        vec2 to_edge = (0.5 - abs(uv - 0.5)) / fwidth(uv);
        inside = min(to_edge.x, to_edge.y);
    }
    if (inside < 0.0) discard;
    color = display(light * sky_tint * mix(0.05, 1.0, smoothstep(0.5, 1.5, inside)));
}
