#version 440 core
#include "common/color.glsl"

struct Hit {
    float away;
    vec3 normal;
};

const Hit MISS = Hit(1000.0, vec3(0.0));

// A floor to stand on, an arch of three pieces, and a block.
const int BOXES = 5;
const vec3 LOW[BOXES] = vec3[](vec3(-2.0, -0.2, -2.0), vec3(-1.2, 0.0, -0.7), vec3(0.6, 0.0, -0.7),
                               vec3(-1.4, 1.3, -0.8), vec3(-0.3, 0.0, 0.7));
const vec3 HIGH[BOXES] = vec3[](vec3(2.0, 0.0, 2.0), vec3(-0.7, 1.3, -0.1), vec3(1.1, 1.3, -0.1),
                                vec3(1.3, 1.65, 0.0), vec3(0.4, 0.6, 1.4));
const vec3 PAINT[BOXES] = vec3[](vec3(0.6), vec3(0.8, 0.5, 0.15), vec3(0.8, 0.5, 0.15),
                                 vec3(0.75, 0.15, 0.08), vec3(0.08, 0.3, 0.75));

uniform float orbit = 0.55; // 0..6.28 Of the eye, in radians.
uniform float sun = 0.7;    // 0.1..1.5
uniform vec2 iResolution;

in vec2 uv;
layout(location = 0) out vec4 color;

Hit hit_box(vec3 origin, vec3 direction, vec3 low, vec3 high) {
    // TODO: the whole box. This finds only its top.
    float away = (high.y - origin.y) / direction.y;
    vec2 place = origin.xz + away * direction.xz;
    if (away <= 0.0 || any(lessThan(place, low.xz)) || any(greaterThan(place, high.xz))) return MISS;
    return Hit(away, vec3(0.0, 1.0, 0.0));
}

Hit nearest_hit(vec3 origin, vec3 direction, out vec3 paint) {
    direction = mix(direction, vec3(1e-6), lessThan(abs(direction), vec3(1e-6)));
    Hit nearest = MISS;
    paint = vec3(0.0);
    for (int i = 0; i < BOXES; i++) {
        Hit hit = hit_box(origin, direction, LOW[i], HIGH[i]);
        if (hit.away < nearest.away) {
            nearest = hit;
            paint = PAINT[i];
        }
    }
    return nearest;
}

void main() {
    vec2 p = (uv - 0.5) * iResolution / iResolution.y;
    vec3 eye = vec3(6.5 * sin(orbit), 3.6, 6.5 * cos(orbit));
    vec3 ahead = normalize(vec3(0.0, 0.25, 0.0) - eye), right = vec3(cos(orbit), 0.0, -sin(orbit));
    vec3 direction = normalize(1.6 * ahead + p.x * right + p.y * cross(right, ahead));
    vec3 to_sun = normalize(vec3(-cos(sun), 1.1, sin(sun)));

    vec3 paint, unused;
    vec3 light = mix(vec3(0.02, 0.03, 0.06), vec3(0.1, 0.17, 0.3), uv.y);
    Hit hit = nearest_hit(eye, direction, paint);
    if (hit.away < MISS.away) {
        vec3 point = eye + hit.away * direction + 1e-3 * hit.normal;
        bool is_lit = nearest_hit(point, to_sun, unused).away >= MISS.away;
        vec3 sky = vec3(0.2, 0.24, 0.34) * (1.0 + dot(hit.normal, vec3(0.15, 0.4, -0.1)));
        light = paint * (sky + float(is_lit) * vec3(1.2, 1.05, 0.85) * max(dot(hit.normal, to_sun), 0.0));
    }
    color = vec4(linear_to_srgb(light), 1.0);
}
