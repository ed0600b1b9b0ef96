struct Range {
    float darkest;
    float brightest;
};

// The last array of a storage block needs no length: it runs to the end of the buffer.
layout(std430, binding = 0) buffer Ranges {
    Range ranges[];
};
