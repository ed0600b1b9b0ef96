use glow::HasContext;

pub fn draw_frame(gl: &glow::Context, draw_solids: impl Fn(), draw_glass: impl Fn()) {
    unsafe {
        gl.clear_color(0.08, 0.1, 0.16, 1.0);
        gl.clear(glow::COLOR_BUFFER_BIT | glow::DEPTH_BUFFER_BIT);

        gl.enable(glow::DEPTH_TEST);
        gl.disable(glow::BLEND);
        gl.depth_mask(true);
        draw_solids();

        gl.depth_mask(false);
        gl.enable(glow::BLEND);
        gl.blend_func(glow::ONE, glow::ONE);
        draw_glass();
    }
}
