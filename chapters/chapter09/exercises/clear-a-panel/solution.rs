use glow::HasContext;

pub struct Panel {
    pub left: i32,
    pub top: i32,
    pub width: i32,
    pub height: i32,
    pub color: [f32; 4],
}

pub fn paint(gl: &glow::Context, height: i32, panels: &[Panel]) {
    unsafe {
        gl.enable(glow::SCISSOR_TEST);
        for panel in panels {
            gl.scissor(panel.left, height - panel.top - panel.height, panel.width, panel.height);
            gl.clear_buffer_f32_slice(glow::COLOR, 0, &panel.color);
        }
        gl.disable(glow::SCISSOR_TEST);
    }
}
