// What goes from the vertex shader to the fragment shader. Both include this, with DIRECTION set to `out` or `in`,
// so their qualifiers cannot disagree.

#ifdef WHOLE_BLOCKS
// GLSL has no qualifier for a block as a whole: a block is flat when each of its members is.
DIRECTION Flat {
    flat vec3 flat_color;
    flat vec2 flat_uv;
};
DIRECTION Smooth {
    vec3 smooth_color; // smooth is the default
    vec2 smooth_uv;
};
DIRECTION Linear {
    noperspective vec3 linear_color;
    noperspective vec2 linear_uv;
};
#else
DIRECTION Varyings {
    flat vec3 flat_color;
    flat vec2 flat_uv;
    smooth vec3 smooth_color;
    smooth vec2 smooth_uv;
    noperspective vec3 linear_color;
    noperspective vec2 linear_uv;
};
#endif
