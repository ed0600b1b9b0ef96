#version 440 core
// One more path for each pixel.

layout(local_size_x = 8, local_size_y = 8) in;

const int MATTE = 0, MIRROR = 1, GLASS = 2;
const float NOTHING = 1000.0;

// A centre and a radius; a colour and a kind.
const vec4 BALLS[5] = vec4[](vec4(0.0, 1.0, -0.6, 1.0), vec4(-1.9, 0.7, 0.2, 0.7), vec4(1.7, 0.75, 0.7, 0.75),
                             vec4(-0.6, 0.35, 1.6, 0.35), vec4(0.55, 0.25, 2.1, 0.25));
const vec4 PAINTS[5] = vec4[](vec4(0.92, 0.92, 0.92, MIRROR), vec4(0.8, 0.1, 0.06, MATTE), vec4(0.92, 1.0, 0.97, GLASS),
                              vec4(1.0, 0.72, 0.3, MIRROR), vec4(0.08, 0.25, 0.8, MATTE));

layout(binding = 0, rgba32f) uniform image2D mean;
uniform mat4 clip_to_world;
uniform vec3 eye;
uniform int bounces;
uniform int done;
uniform bool furnace;
uniform bool reseed;

struct Hit {
    float away;
    vec3 normal;
    vec4 paint;
};

// From 0 up to 1, by the PCG generator.
float random(inout uint state) {
    state = state * 747796405u + 2891336453u;
    uint word = ((state >> ((state >> 28) + 4u)) ^ state) * 277803737u;
    return float(((word >> 22) ^ word) >> 8) / 16777216.0;
}

vec3 sky(vec3 direction) {
    float glow = pow(max(dot(direction, vec3(-0.6, 0.64, 0.48)), 1e-4), 6.0);
    return furnace ? vec3(1.0) : mix(vec3(0.8, 1.0, 1.3), vec3(0.35, 0.55, 1.0), sqrt(abs(direction.y))) + vec3(3.5, 2.8, 1.8) * glow;
}

Hit nearest_hit(vec3 origin, vec3 direction) {
    Hit hit = Hit(NOTHING, vec3(0.0, 1.0, 0.0), vec4(0.0));
    if (origin.y * direction.y < 0.0) {
        hit.away = min(-origin.y / direction.y, NOTHING);
        vec2 tile = floor(origin.xz + hit.away * direction.xz);
        hit.paint = vec4(vec3(0.3 + 0.3 * mod(tile.x + tile.y, 2.0)), MATTE);
    }
    for (int i = 0; i < 5; i++) {
        vec3 offset = BALLS[i].xyz - origin;
        float closest = dot(offset, direction);
        float inside = BALLS[i].w * BALLS[i].w - dot(offset, offset) + closest * closest;
        if (inside <= 0.0) continue;
        // Where the ray goes in, or, if that is behind it, where it comes out.
        float away = closest - sqrt(inside) > 1e-3 ? closest - sqrt(inside) : closest + sqrt(inside);
        if (away > 1e-3 && away < hit.away) hit = Hit(away, normalize(away * direction - offset), PAINTS[i]);
    }
    return hit;
}

vec3 scatter(vec3 direction, Hit hit, inout uint state) {
    bool is_entering = dot(direction, hit.normal) < 0.0;
    vec3 n = is_entering ? hit.normal : -hit.normal;
    float chance = random(state);
    float angle = 6.2831853 * random(state);
    if (int(hit.paint.w) == MATTE) {
        // The normal plus a point of the unit sphere: directions as often as their cosine, which then needs no weight.
        float z = 2.0 * chance - 1.0;
        return normalize(1.0001 * n + vec3(sqrt(1.0 - z * z) * vec2(cos(angle), sin(angle)), z));
    }
    vec3 bent = refract(direction, n, is_entering ? 1.0 / 1.5 : 1.5);
    float fresnel = 0.04 + 0.96 * pow(max(1.0 + dot(is_entering ? direction : bent, n), 1e-4), 5.0);
    return int(hit.paint.w) == GLASS && chance >= fresnel ? bent : reflect(direction, n);
}

void main() {
    ivec2 pixel = ivec2(gl_GlobalInvocationID.xy);
    if (any(greaterThanEqual(pixel, imageSize(mean)))) return;
    uint state = uint(pixel.x) * 1973u + uint(pixel.y) * 9277123u + (reseed ? uint(done) * 2654435761u : 0u);

    // The first ray goes through the pixel's centre, and later ones anywhere in it, which smooths edges.
    vec2 within = vec2(random(state), random(state));
    if (done == 0) within = vec2(0.5);
    vec4 ahead = clip_to_world * vec4((vec2(pixel) + within) / vec2(imageSize(mean)) * 2.0 - 1.0, 0.9, 1.0);
    vec3 origin = eye;
    vec3 direction = normalize(ahead.xyz / ahead.w - eye);

    vec4 path = vec4(0.0);
    vec3 surviving = vec3(1.0);
    for (int bounce = 0; bounce <= bounces; bounce++) {
        Hit hit = nearest_hit(origin, direction);
        if (bounce == 0) path.a = hit.away;
        if (hit.away >= NOTHING) {
            path.rgb = surviving * sky(direction);
            break;
        }
        surviving *= furnace ? vec3(1.0) : hit.paint.rgb;
        origin += hit.away * direction;
        direction = scatter(direction, hit, state);
        origin += 1e-3 * direction;
    }
    if (done > 0) path = mix(imageLoad(mean, pixel), path, vec4(vec3(1.0 / float(done + 1)), 0.0));
    imageStore(mean, pixel, path);
}
