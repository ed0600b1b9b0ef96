uniform bool is_max;

float extreme(float a, float b) {
    return is_max ? max(a, b) : min(a, b);
}

// The extreme of the cells from `first` to `last`, from four squares of a layer, one in each corner. They may overlap,
// because meeting a value twice changes neither a minimum nor a maximum.
float cover(sampler2DArray stack, int layer, ivec2 first, ivec2 last) {
    // A square is stored at its centre, which is side / 2 past its first cell.
    int side = 1 << layer;
    ivec2 low = first + side / 2;
    ivec2 high = last + 1 - side + side / 2;

    // A centre beyond the edge moves onto it. That square holds all of the image that the other did.
    ivec2 edge = textureSize(stack, 0).xy - 1;
    low = clamp(low, ivec2(0), edge);
    high = clamp(high, ivec2(0), edge);

    float a = texelFetch(stack, ivec3(low.x, low.y, layer), 0).r;
    float b = texelFetch(stack, ivec3(high.x, low.y, layer), 0).r;
    float c = texelFetch(stack, ivec3(low.x, high.y, layer), 0).r;
    float d = texelFetch(stack, ivec3(high.x, high.y, layer), 0).r;
    return extreme(extreme(a, b), extreme(c, d));
}
