#version 440 core
// Backward mapping: each pixel of the result asks where in the source it comes from. So the fit goes from the handles
// to the source points.

struct Point {
    vec2 source; // in pixels
    vec2 handle;
};

layout(std140, binding = 0) uniform Controls {
    Point points[32];
    int count;
};
layout(binding = 0) uniform sampler2D image;

const int AFFINE = 0, RIGID = 2;
uniform int fit;
uniform float alpha;
uniform float grid;

layout(location = 0) out vec4 result;

// Never 0, so that a pixel right on a handle gets a huge weight and not an infinite one.
float distance_squared(vec2 pixel, Point point) {
    vec2 away = pixel - point.handle;
    return dot(away, away) + 1e-4;
}

// The matrix that best takes each q to its p, given the weighted sums of q·qᵀ and of p·qᵀ.
mat2 best_matrix(mat2 qq, mat2 pq) {
    float spread = qq[0][0] + qq[1][1];
    // With one handle, or all in one place, there is only a shift.
    if (spread < 1e-25) return mat2(1.0);
    qq /= spread;
    pq /= spread;
    if (fit == AFFINE && determinant(qq) > 1e-6) return pq * inverse(qq);

    // The cosine and sine of the best turn, times the best scale.
    vec2 turn = vec2(pq[0][0] + pq[1][1], pq[0][1] - pq[1][0]);
    if (fit == RIGID) turn = length(turn) > 1e-6 ? normalize(turn) : vec2(1.0, 0.0);
    return mat2(turn.x, turn.y, -turn.y, turn.x);
}

vec2 source_of(vec2 pixel) {
    if (count == 0) return pixel;

    // Everything is measured from the nearest point, whose weight is made 1. That keeps the sums within a float's reach.
    Point origin = points[0];
    for (int i = 1; i < count; ++i) {
        Point point = points[i];
        if (distance_squared(pixel, point) < distance_squared(pixel, origin)) origin = point;
    }
    float least = distance_squared(pixel, origin);

    float weights = 0.0;
    vec2 p_sum = vec2(0.0), q_sum = vec2(0.0);
    mat2 qq = mat2(0.0), pq = mat2(0.0);
    for (int i = 0; i < count; ++i) {
        Point point = points[i];
        float weight = pow(least / distance_squared(pixel, point), alpha);
        vec2 p = point.source - origin.source;
        vec2 q = point.handle - origin.handle;
        weights += weight;
        p_sum += weight * p;
        q_sum += weight * q;
        qq += weight * outerProduct(q, q);
        pq += weight * outerProduct(p, q);
    }
    // The weighted centroids, and the sums as they would be if taken around them.
    vec2 p_centre = p_sum / weights, q_centre = q_sum / weights;
    mat2 matrix = best_matrix(qq - outerProduct(q_sum, q_centre), pq - outerProduct(p_sum, q_centre));
    return origin.source + p_centre + matrix * (pixel - origin.handle - q_centre);
}

void main() {
    vec2 size = vec2(textureSize(image, 0));
    vec2 from = source_of(gl_FragCoord.xy);
    result = textureLod(image, from / size, 0.0);

    vec2 cell = from / max(size.x, size.y) * 24.0;
    vec2 to_line = abs(fract(cell + 0.5) - 0.5);
    result = mix(result, vec4(1.0), grid * (1.0 - smoothstep(0.01, 0.04, min(to_line.x, to_line.y))));
}
