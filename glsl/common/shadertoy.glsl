// What a shader with a `mainImage` and no `main` is given. Once you edit this file, it goes in front of such a shader.
#ifndef PLAYGROUND_SHADERTOY
#define PLAYGROUND_SHADERTOY

uniform vec3 iResolution; // width and height in pixels, and 1
uniform float iTime;      // seconds
uniform float iTimeDelta;
uniform float iFrameRate;
uniform int iFrame;
uniform vec4 iMouse; // xy: dragged to; zw: pressed at; z > 0 while the button is down
uniform vec4 iDate;
uniform sampler2D iChannel0, iChannel1, iChannel2, iChannel3;
uniform vec3 iChannelResolution[4];
uniform float iChannelTime[4];
const float iSampleRate = 44100.0;

layout(location = 0) out vec4 playground_color;

void mainImage(out vec4 fragColor, in vec2 fragCoord);

void main() {
    vec4 color = vec4(0.0);
    mainImage(color, gl_FragCoord.xy);
    playground_color = vec4(color.rgb, 1.0);
}

#define HW_PERFORMANCE 1

// Shadertoy speaks GLSL ES, where these names are free. In desktop GLSL they are taken.
#define buffer playground_buffer
#define shared playground_shared
#define precise playground_precise
#define noise1 playground_noise1
#define noise2 playground_noise2
#define noise3 playground_noise3
#define noise4 playground_noise4

#endif
