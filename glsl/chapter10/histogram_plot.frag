#version 440 core
// One channel's bars, straight from the buffer.

layout(std430, binding = 0) readonly buffer Counts {
    uint red[256];
    uint green[256];
    uint blue[256];
};
uniform int channel;
uniform float height; // the count at the top of the plot
uniform float width;  // of the plot, in pixels

const vec3 PAINTS[3] = vec3[](vec3(1.0, 0.38, 0.33), vec3(0.35, 0.87, 0.48), vec3(0.36, 0.6, 1.0));

in vec2 uv;
layout(location = 0) out vec4 color;

void main() {
    // A narrow plot has several bins under one pixel, and must not miss a spike.
    int first = int(256.0 * (uv.x - 0.499 / width));
    int last = min(int(256.0 * (uv.x + 0.499 / width)), 255);
    uint most = 0u;
    for (int bin = max(first, 0); bin <= last; ++bin) {
        most = max(most, channel == 0 ? red[bin] : channel == 1 ? green[bin] : blue[bin]);
    }
    bool in_bar = uv.y * height < float(most);
    color = vec4(in_bar ? PAINTS[channel] : vec3(0.11, 0.12, 0.16), 1.0);
}
