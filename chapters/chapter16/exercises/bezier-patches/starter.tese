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

void main() {
    vec3 at = gl_TessCoord;
#if CORNERS == 3
    // TODO: the curved triangle.
    vec2 point = at.x * control_point[0] + at.y * control_point[1] + at.z * control_point[2];
#else
    // TODO: the curved square.
    vec2 bottom = mix(control_point[0], control_point[1], at.x);
    vec2 top = mix(control_point[3], control_point[2], at.x);
    vec2 point = mix(bottom, top, at.y);
#endif
    tint = 0.4 + 0.6 * vec3(at.xy, 1.0 - at.x);
    gl_Position = projection * vec4(centre + 0.32 * point, 0.0, 1.0);
}
