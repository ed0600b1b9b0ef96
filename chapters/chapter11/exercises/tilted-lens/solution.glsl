uniform mat4 projection;
uniform vec2 offset; // how far the view matrix has moved the whole scene sideways
uniform float focus;
uniform vec2 tilt = vec2(1.6, 0.0); // -2..2

// From eye space to clip space.
vec4 through_lens(vec3 point) {
    vec2 centred = point.xy - offset;
    float factor = (focus + point.z + dot(tilt, centred)) / focus;
    point.xy = centred + offset * factor;
    return projection * vec4(point, 1.0);
}
