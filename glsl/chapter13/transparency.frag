#version 440 core
// Sorts a pixel's list by depth, and blends it from front to back.
#include "transparency_lists.glsl"

// The nearest this many are kept. Little light comes through them all.
const int MAX_LAYERS = 16;

layout(location = 0) out vec4 color;

// Equal depths are ordered by colour, since their order in the list is the order of drawing.
bool is_nearer(uvec3 a, uvec3 b) {
    return a.z != b.z ? a.z < b.z : a.x != b.x ? a.x < b.x : a.y < b.y;
}

void main() {
    // Colour and depth. Positive floats sort as their bits do. The last place is for the one that drops out.
    uvec3 layers[MAX_LAYERS + 1];
    int count = 0;
    for (uint index = imageLoad(heads, ivec2(gl_FragCoord.xy)).r; index != END_OF_LIST;) {
        Node node = nodes[index];
        uvec3 layer = uvec3(node.color, floatBitsToUint(node.depth));
        // Insertion: carry the layer down the sorted ones, and swap it for each that is farther.
        for (int i = 0; i < count; ++i) {
            uvec3 other = layers[i];
            bool swap = is_nearer(layer, other);
            layers[i] = swap ? layer : other;
            layer = swap ? other : layer;
        }
        layers[count] = layer;
        count = min(count + 1, MAX_LAYERS);
        index = node.next;
    }

    color = vec4(0.0);
    for (int i = 0; i < count; ++i) {
        color += (1.0 - color.a) * vec4(unpackHalf2x16(layers[i].x), unpackHalf2x16(layers[i].y));
    }
}
