#version 440 core

layout(DOMAIN, SPACING, ccw) in;

uniform mat4 projection;
uniform vec2 centre;
uniform float bend;        // 0 in the upper row
uniform float twist = 0.4; // -1..1

in vec2 control_point[];
out vec3 tint;

const vec2 MIDDLE = vec2(0.3, 0.2);

// The upper row swells, and the lower row is drawn in. The order of i and j does not matter.
vec2 handle(int i, int j) {
    vec2 middle = 0.5 * (control_point[i] + control_point[j]);
    return (1.4 - 1.4 * bend) * middle + twist * vec2(-middle.y, middle.x);
}

vec2 curve(vec2 a, vec2 h, vec2 b, float t) {
    return mix(mix(a, h, t), mix(h, b, t), t);
}

void main() {
    vec3 at = gl_TessCoord;
#if CORNERS == 3
    vec2 point = at.x * at.x * control_point[0] + at.y * at.y * control_point[1] + at.z * at.z * control_point[2];
    point += 2.0 * (at.x * at.y * handle(0, 1) + at.y * at.z * handle(1, 2) + at.z * at.x * handle(2, 0));
#else
    vec2 bottom = curve(control_point[0], handle(0, 1), control_point[1], at.x);
    vec2 across = curve(handle(0, 3), MIDDLE, handle(1, 2), at.x);
    vec2 top = curve(control_point[3], handle(3, 2), control_point[2], at.x);
    vec2 point = curve(bottom, across, top, at.y);
#endif
    tint = 0.4 + 0.6 * vec3(at.xy, 1.0 - at.x);
    gl_Position = projection * vec4(centre + 0.32 * point, 0.0, 1.0);
}
