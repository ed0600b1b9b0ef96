const int PATCHES = 16; // along each side, and each is one unit wide

layout(binding = 0) uniform sampler2D heights;
uniform float height;
uniform vec3 eye;

vec3 lifted(vec2 ground) {
    return vec3(ground.x, height * textureLod(heights, ground / float(PATCHES) + 0.5, 0.0).r, ground.y);
}
