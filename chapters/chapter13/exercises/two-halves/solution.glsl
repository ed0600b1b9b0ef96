struct Fields {
    vec4 albedo; // sRGB, with the roughness in alpha
    vec3 normal; // in eye space
    float depth; // ahead of the eye
    uint id;     // 0 where nothing was drawn
};

uvec4 pack_fields(Fields fields) {
    vec3 n = fields.normal;
    uint normal = packHalf2x16(vec2(atan(n.x, n.z + 1e-9), n.y));
    uint depth = packHalf2x16(vec2(floor(fields.depth), fract(fields.depth)));
    return uvec4(packUnorm4x8(fields.albedo), normal, depth, fields.id);
}

Fields unpack_fields(uvec4 texel) {
    vec2 around = unpackHalf2x16(texel.y), parts = unpackHalf2x16(texel.z);
    float radius = sqrt(max(1.0 - around.y * around.y, 0.0));
    vec3 normal = vec3(radius * sin(around.x), around.y, radius * cos(around.x));
    float depth = parts.x + parts.y;
    return Fields(unpackUnorm4x8(texel.x), normal, depth, texel.w);
}
