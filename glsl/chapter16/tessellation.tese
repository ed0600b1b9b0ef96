#version 440 core
// Runs for each vertex that the tessellator has made. It is told only where in the patch that lies.

layout(DOMAIN, SPACING, ccw) in;

uniform mat4 projection;
uniform vec2 centre;
uniform float bend;

in vec2 control_point[];
out vec3 tint;

void main() {
    vec3 at = gl_TessCoord;
#if CORNERS == 3
    vec2 point = at.x * control_point[0] + at.y * control_point[1] + at.z * control_point[2];
#else
    vec2 point = mix(mix(control_point[0], control_point[1], at.x), mix(control_point[3], control_point[2], at.x), at.y);
#endif
    // Any function of the coordinate will do, and more vertices follow it more closely.
    point += 0.22 * bend * sin(3.0 * point.yx);
    tint = 0.4 + 0.6 * vec3(at.xy, 1.0 - at.x);
    gl_Position = projection * vec4(centre + 0.35 * point, 0.0, 1.0);
}
