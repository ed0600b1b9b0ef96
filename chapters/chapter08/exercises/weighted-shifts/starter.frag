#version 440 core
struct Point {
    vec2 source; // in pixels
    vec2 handle;
};

layout(std140, binding = 0) uniform Controls {
    Point points[32];
    int count;
};
layout(binding = 0) uniform sampler2D image;
uniform float alpha;

layout(location = 0) out vec4 result;

void main() {
    vec2 pixel = gl_FragCoord.xy;
    vec2 shifts = vec2(0.0);
    float weights = 0.0;
    for (int i = 0; i < count; ++i) {
        Point point = points[i];
        vec2 away = pixel - point.source;
        float weight = 1.0 / pow(dot(away, away) + 1e-4, alpha);
        shifts += weight * (point.source - point.handle);
        weights += weight;
    }
    vec2 from = count > 0 ? pixel + shifts / weights : pixel;
    result = textureLod(image, from / vec2(textureSize(image, 0)), 0.0);
}
