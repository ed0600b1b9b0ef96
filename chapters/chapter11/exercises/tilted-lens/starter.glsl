uniform mat4 projection;
uniform vec2 offset; // how far the view matrix has moved the whole scene sideways
uniform float focus;
uniform vec2 tilt = vec2(1.6, 0.0); // -2..2

// From eye space to clip space.
vec4 through_lens(vec3 point) {
    // TODO: keep the tilted plane still. This keeps one that faces the camera.
    point.xy += offset * point.z / focus;
    return projection * vec4(point, 1.0);
}
