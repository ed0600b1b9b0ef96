const int CLIP = 0, REINHARD = 1, FILMIC = 2, ALL = 3;

uniform int chosen;

vec3 apply_curve(int curve, vec3 x) {
    if (curve == REINHARD) return x / (1.0 + x);
    // Narkowicz's fit to the ACES film curve: a toe that deepens shadows, and a long shoulder.
    if (curve == FILMIC) x = x * (2.51 * x + 0.03) / (x * (2.43 * x + 0.59) + 0.14);
    return min(x, 1.0);
}
