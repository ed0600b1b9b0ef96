// What both geometry shaders start from.

layout(triangles) in;

in Corner {
    vec3 position;
    vec3 normal;
} corners[];

uniform mat4 projection;
uniform float explode;
uniform float shrink;

vec3 face_normal() {
    vec3 normal = cross(corners[1].position - corners[0].position, corners[2].position - corners[0].position);
    // A triangle without area has no direction.
    return normal / max(length(normal), 1e-20);
}

vec3 exploded(int corner) {
    vec3 middle = (corners[0].position + corners[1].position + corners[2].position) / 3.0;
    return mix(corners[corner].position, middle, shrink) + explode * face_normal();
}
