#version 440 core
uniform vec2 corners[4]; // from 0 to 1 across the viewport

const vec2 UVS[4] = vec2[](vec2(0.0, 0.0), vec2(1.0, 0.0), vec2(1.0, 1.0), vec2(0.0, 1.0));

out vec2 uv;

float cross_2d(vec2 a, vec2 b) {
    return a.x * b.y - a.y * b.x;
}

void main() {
    vec2 own = corners[gl_VertexID];
    vec2 next = corners[(gl_VertexID + 1) % 4];
    vec2 opposite = corners[(gl_VertexID + 2) % 4];
    vec2 previous = corners[(gl_VertexID + 3) % 4];

    // The diagonals cross at own + share * (opposite - own).
    vec2 other = previous - next;
    float share = cross_2d(next - own, other) / cross_2d(opposite - own, other);
    float w = 1.0 - share;

    uv = UVS[gl_VertexID];
    gl_Position = vec4((own * 2.0 - 1.0) * w, 0.0, w);
}
