// The camera of the lit scenes.

layout(std140, binding = 6) uniform Camera {
    mat4 view;
    mat4 view_projection;
    mat4 view_to_world;
    vec3 eye;
    float near;
    vec2 ray_scale; // the top right corner of the picture, in eye space, one unit ahead
    float far;
};

// From a depth buffer's value to the distance ahead of the eye.
float linear_depth(float depth) {
    return near * far / (far - depth * (far - near));
}

// The point seen at `uv` (0..1 across the picture) that lies `ahead` of the eye, in eye space.
vec3 eye_position_at(vec2 uv, float ahead) {
    return vec3((uv * 2.0 - 1.0) * ray_scale, -1.0) * ahead;
}

vec3 world_position_at(vec2 uv, float ahead) {
    return vec3(view_to_world * vec4(eye_position_at(uv, ahead), 1.0));
}
