// The layout of the texel, there and back.

struct Fields {
    vec4 albedo; // sRGB, with the roughness in alpha
    vec3 normal; // in eye space
    float depth; // ahead of the eye
    uint id;     // 0 where nothing was drawn
};

// Two numbers are enough for a unit vector. This fails only for (0, 0, -1), which faces straight away from the eye.
vec2 encode_normal(vec3 n) {
    return n.xy / sqrt(max(n.z + 1.0, 1e-4));
}

// dot(e, e) = (1 - z * z) / (z + 1) = 1 - z.
vec3 decode_normal(vec2 e) {
    float z = 1.0 - dot(e, e);
    return vec3(e * sqrt(max(z + 1.0, 0.0)), z);
}

uvec4 pack_fields(Fields fields) {
    uint normal = packHalf2x16(encode_normal(fields.normal));
    return uvec4(packUnorm4x8(fields.albedo), normal, floatBitsToUint(fields.depth), fields.id);
}

Fields unpack_fields(uvec4 texel) {
    return Fields(unpackUnorm4x8(texel.x), decode_normal(unpackHalf2x16(texel.y)), uintBitsToFloat(texel.z), texel.w);
}
