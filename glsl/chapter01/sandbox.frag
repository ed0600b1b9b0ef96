#version 440 core
#include "../common/shadertoy.glsl"
// A drop falls on the picture. Edit freely, or bring a file of your own with --shader.

uniform float strength = 1.0; // 0..3 How far the waves bend the light.
uniform float rings = 11.0;   // 1..40 Waves in one height of the picture.

const float TAU = 6.2831853;

void mainImage(out vec4 fragColor, in vec2 fragCoord) {
    vec2 drop = iMouse.xy == vec2(0.0) ? vec2(0.56, 0.42) * iResolution.xy : iMouse.xy;
    // Dividing both axes by the height keeps circles round.
    vec2 from_drop = (fragCoord - drop) / iResolution.y;
    float radius = length(from_drop);

    float wave = sin(TAU * (rings * radius - 0.6 * iTime)) * exp(-3.5 * radius);
    vec2 slope = strength * wave * from_drop / (radius + 0.03);

    // The image covers the picture without being stretched.
    vec2 image = iChannelResolution[0].xy;
    image *= max(iResolution.x / image.x, iResolution.y / image.y);
    vec2 uv = 0.5 + 0.97 * (fragCoord - 0.5 * iResolution.xy) / image;

    vec3 color = texture(iChannel0, uv + 0.03 * slope).rgb;
    color += 0.3 * dot(slope, vec2(-0.6, 0.8));
    fragColor = vec4(color, 1.0);
}
