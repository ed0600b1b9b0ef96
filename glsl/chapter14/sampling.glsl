// Choosing the directions of a sum over a hemisphere.
#include "brdf.glsl"

// Hammersley's points cover the unit square more evenly than random ones.
vec2 even_point(int index, int count) {
    return vec2((float(index) + 0.5) / float(count), float(bitfieldReverse(uint(index))) / 4294967296.0);
}

// The direction at that angle from the axis, and that part of a turn around it.
vec3 around(vec3 axis, float cos_angle, float turn) {
    vec3 side = normalize(cross(abs(axis.y) < 0.999 ? vec3(0.0, 1.0, 0.0) : vec3(1.0, 0.0, 0.0), axis));
    vec3 outward = cos(2.0 * PI * turn) * side + sin(2.0 * PI * turn) * cross(axis, side);
    return cos_angle * axis + sqrt(max(1.0 - cos_angle * cos_angle, 0.0)) * outward;
}

// A facet's normal, as often as D · (n·h) says that it occurs.
vec3 ggx_facet(vec3 n, float alpha, vec2 point) {
    return around(n, sqrt((1.0 - point.x) / (1.0 + (alpha * alpha - 1.0) * point.x)), point.y);
}
