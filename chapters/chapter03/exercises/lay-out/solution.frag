#version 440 core
#include "common/color.glsl"

uniform int example = 0; // 0..4

struct Member {
    int floats;
    int elements;
};

const int MEMBERS = 6, ROWS = 9;
const Member BLOCKS[5 * MEMBERS] = Member[](
    Member(1, 0), Member(3, 0), Member(1, 0), Member(1, 3), Member(2, 0), Member(4, 0),
    Member(1, 0), Member(2, 0), Member(3, 0), Member(3, 0), Member(2, 0), Member(2, 2),
    Member(2, 0), Member(1, 1), Member(1, 0), Member(4, 0), Member(3, 2), Member(1, 0),
    Member(3, 0), Member(2, 0), Member(2, 0), Member(1, 0), Member(4, 2), Member(3, 0),
    Member(2, 3), Member(1, 0), Member(1, 0), Member(1, 0), Member(2, 0), Member(3, 0)
);

in vec2 uv;
layout(location = 0) out vec4 color;

// Returns the offset in x and the size in y.
ivec2 place(Member member, int end) {
    int size = 4 * member.floats;
    int alignment = member.floats == 3 ? 16 : size;
    if (member.elements > 0) {
        size = 16 * member.elements;
        alignment = 16;
    }
    int offset = (end + alignment - 1) / alignment * alignment;
    return ivec2(offset, size);
}

void main() {
    vec2 grid = vec2(uv.x, 1.0 - uv.y) * vec2(4, ROWS);
    int here = 16 * int(grid.y) + 4 * int(grid.x);

    vec3 paint = vec3(0.17, 0.19, 0.25);
    int end = 0;
    for (int i = 0; i < MEMBERS; ++i) {
        ivec2 placed = place(BLOCKS[MEMBERS * clamp(example, 0, 4) + i], end);
        end = placed.x + placed.y;
        if (here >= placed.x && here < end) paint = mix(hue(float(i) / float(MEMBERS)), vec3(0.85), 0.45);
    }
    vec2 inside = smoothstep(vec2(0.01, 0.03), vec2(0.03, 0.09), 0.5 - abs(fract(grid) - 0.5));
    color = vec4(mix(vec3(0.08, 0.09, 0.12), paint, inside.x * inside.y), 1.0);
}
