// Draws the graph of `curve`, and under it a strip that shows the same values as shades.

float curve(float x);

const float STRIP_TOP = 0.12, GRAPH_ZERO = 0.2, GRAPH_HEIGHT = 0.75;

vec3 draw_graph(vec2 place, vec3 paint) {
    vec2 point = vec2(place.x, (place.y - GRAPH_ZERO) / GRAPH_HEIGHT);
    vec2 pixel = fwidth(point); // how much `point` changes from one pixel to the next
    float y = curve(point.x);
    if (place.y < STRIP_TOP) return y * paint;

    vec3 color = vec3(0.05, 0.06, 0.09);
    vec2 pixels_to_grid = abs(fract(4.0 * point + 0.5) - 0.5) / (4.0 * pixel);
    color += 0.1 * step(min(pixels_to_grid.x, pixels_to_grid.y), 0.6);
    if (point.y > 0.0 && point.y < y) color += 0.2 * paint;

    // The line spans all that the curve covers between the neighbouring columns, so even a jump is joined up.
    float left = curve(max(point.x - pixel.x, 0.0)), right = curve(min(point.x + pixel.x, 0.9999));
    float pixels_to_curve = max(min(left, right) - point.y, point.y - max(left, right)) / pixel.y;
    return mix(paint, color, smoothstep(0.3, 1.6, pixels_to_curve));
}
