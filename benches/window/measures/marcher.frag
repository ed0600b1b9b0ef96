#version 440 core
uniform vec2 resolution;
uniform float time;
out vec4 color;

float scene(vec3 p) {
    vec3 cell = vec3(mod(p.x + 2.0, 4.0) - 2.0, p.y - 0.3 * sin(time), mod(p.z, 4.0) - 2.0);
    return min(length(cell) - 1.0, p.y + 1.0 + 0.1 * sin(2.0 * p.x) * sin(2.0 * p.z));
}

void main() {
    vec3 eye = vec3(2.0, 1.5, 0.0), ray = normalize(vec3((gl_FragCoord.xy - 0.5 * resolution) / resolution.y, 1.0));
    float travelled = 0.0;
    while (travelled < 40.0) {
        float gap = scene(eye + travelled * ray);
        if (gap < 0.002 * travelled) break;
        travelled += gap;
    }
    vec3 p = eye + travelled * ray;
    vec2 h = vec2(0.01, 0.0);
    vec3 normal = normalize(vec3(scene(p + h.xyy), scene(p + h.yxy), scene(p + h.yyx)) - scene(p));
    color = vec4(mix(0.5 + 0.5 * normal, vec3(0.7), min(travelled / 40.0, 1.0)), 1.0);
}
