use glow::HasContext;

pub fn paint_overlap(gl: &glow::Context, draw_discs: impl Fn(), draw_paint: impl Fn()) {
    unsafe {
        // TODO: the state for each of the two draws.
        draw_discs();
        draw_paint();
    }
}
