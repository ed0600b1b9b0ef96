use glow::HasContext;

pub fn paint_overlap(gl: &glow::Context, draw_discs: impl Fn(), draw_paint: impl Fn()) {
    unsafe {
        gl.enable(glow::STENCIL_TEST);
        gl.color_mask(false, false, false, false);
        gl.stencil_func(glow::ALWAYS, 0, 0xff);
        gl.stencil_op(glow::KEEP, glow::KEEP, glow::INCR);
        draw_discs();

        gl.color_mask(true, true, true, true);
        gl.stencil_func(glow::EQUAL, 2, 0xff);
        gl.stencil_op(glow::KEEP, glow::KEEP, glow::KEEP);
        draw_paint();
        gl.disable(glow::STENCIL_TEST);
    }
}
