// How much light a pane reflects at a point: a little everywhere, more on two streaks and on the rim.
float glint(vec2 on_disc) {
    float across = dot(on_disc, vec2(-0.7, 0.7));
    float streaks = smoothstep(0.0, 0.02, 0.09 - abs(across - 0.55)) + smoothstep(0.0, 0.02, 0.035 - abs(across - 0.74));
    return 0.1 + 0.7 * streaks + smoothstep(0.95, 0.97, length(on_disc));
}
