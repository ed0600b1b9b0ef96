// Takes `darkest` to 0 and `brightest` to 1. A flat image has no contrast to stretch, and stays as it is.
vec4 stretch_contrast(vec4 color, float darkest, float brightest) {
    float span = brightest - darkest;
    return span > 1e-5 ? vec4((color.rgb - darkest) / span, color.a) : color;
}
