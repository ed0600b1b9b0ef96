#version 440 core
// A square that faces the eye and just covers a sphere.

uniform vec4 spheres[12];    // centre in eye space, and radius
uniform float behind_centre; // in radii
uniform mat4 projection;

out vec3 eye_position;
flat out vec4 sphere; // flat: passed on as it is, not interpolated
flat out vec3 paint;

void main() {
    sphere = spheres[gl_InstanceID];
    paint = gl_InstanceID < 6 ? vec3(0.25, 0.55, 0.95) : vec3(0.96);

    float to_centre = length(sphere.xyz);
    vec3 forward = sphere.xyz / to_centre;
    vec3 right = normalize(cross(forward, vec3(0.0, 1.0, 0.0)));
    vec3 up = cross(right, forward);

    // The rays that graze the sphere form a cone. The square holds that cone's cross-section.
    float to_square = to_centre + behind_centre * sphere.w;
    float half_side = to_square * sphere.w / sqrt(max(to_centre * to_centre - sphere.w * sphere.w, 1e-4));
    vec2 corner = vec2(gl_VertexID & 1, gl_VertexID >> 1) * 2.0 - 1.0;
    eye_position = forward * to_square + (corner.x * right + corner.y * up) * half_side;
    gl_Position = projection * vec4(eye_position, 1.0);
}
