// The view from one point of the lens.

uniform mat4 projection;
uniform vec2 offset; // how far the view matrix has moved the whole scene sideways
uniform float focus;
uniform bool shear;

// From eye space to clip space. The focal plane is at z = -focus, so the shear moves it back by exactly `offset`.
vec4 through_lens(vec3 point) {
    if (shear) point.xy += offset * point.z / focus;
    return projection * vec4(point, 1.0);
}
