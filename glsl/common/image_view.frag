#version 440 core
// Shows an image's own texels when it is enlarged, and averages them when it is reduced.

layout(binding = 0) uniform sampler2D image;
uniform vec2 origin; // of the image, in pixels of the picture
uniform vec2 extent;
uniform float wipe_x;

layout(location = 0) out vec4 color;

vec4 average_under_pixel(vec2 pixel) {
    ivec2 size = textureSize(image, 0);
    vec2 texels_per_pixel = vec2(size) / extent;
    int taps = clamp(int(ceil(texels_per_pixel.x - 0.01)), 1, 4);
    vec4 sum = vec4(0.0);
    for (int y = 0; y < taps; ++y) {
        for (int x = 0; x < taps; ++x) {
            vec2 point = pixel + (vec2(x, y) + 0.5) / float(taps) - 0.5;
            vec4 texel = texelFetch(image, clamp(ivec2(point * texels_per_pixel), ivec2(0), size - 1), 0);
            sum += vec4(texel.rgb * texel.a, texel.a);
        }
    }
    return sum / float(taps * taps);
}

void main() {
    vec2 pixel = gl_FragCoord.xy - origin;
    color = vec4(0.06, 0.07, 0.10, 1.0);
    if (any(lessThan(pixel, vec2(0.0))) || any(greaterThanEqual(pixel, extent))) return;

    vec4 shown = average_under_pixel(pixel);
    ivec2 square = ivec2(pixel) / 8;
    float checker = ((square.x + square.y) & 1) == 0 ? 0.45 : 0.6;
    color.rgb = shown.rgb + checker * (1.0 - shown.a);
    if (wipe_x > 0.0 && abs(gl_FragCoord.x - wipe_x) < 1.0) color.rgb = vec3(1.0);
}
