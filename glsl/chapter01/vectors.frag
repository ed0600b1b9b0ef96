#version 440 core
// Runs for five pixels, and writes one answer into each. The lesson reads them back.

uniform vec3 a; // z is 0, so both arrows lie in the picture
uniform vec3 b;
uniform bool normalize_b;

layout(location = 0) out vec4 answer;

// A vector of length 0 has no direction, and `normalize` would divide by 0.
vec3 direction_of(vec3 v) {
    return length(v) > 0.0 ? normalize(v) : vec3(0.0);
}

void main() {
    vec3 n = normalize_b ? direction_of(b) : b;

    vec3 answers[5];
    answers[0] = vec3(length(a));
    answers[1] = direction_of(a);
    answers[2] = vec3(dot(a, n));
    answers[3] = cross(a, b);
    answers[4] = reflect(-a, n);

    // gl_FragCoord is the fragment's place in pixels.
    answer = vec4(answers[int(gl_FragCoord.x)], 1.0);
}
