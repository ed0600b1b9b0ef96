struct Fields {
    vec4 albedo; // sRGB, with the roughness in alpha
    vec3 normal; // in eye space
    float depth; // ahead of the eye
    uint id;     // 0 where nothing was drawn
};

uvec4 pack_fields(Fields fields) {
    // TODO: two halves in each of these.
    uint normal = 0u;
    uint depth = 0u;
    return uvec4(packUnorm4x8(fields.albedo), normal, depth, fields.id);
}

Fields unpack_fields(uvec4 texel) {
    // TODO: get these back from texel.y and texel.z.
    vec3 normal = vec3(0.0, 0.0, 1.0);
    float depth = 3.0;
    return Fields(unpackUnorm4x8(texel.x), normal, depth, texel.w);
}
