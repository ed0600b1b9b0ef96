#include "../color.glsl"

// A colour to tell numbers apart by: neighbours get distant hues.
vec3 id_color(uint id) {
    return mix(vec3(0.9), hue(float(id) * 0.618034), 0.7) * (0.7 + 0.15 * float(id % 3u));
}
