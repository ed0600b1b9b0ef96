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
        // TODO: one clear for each panel.
    }
}
