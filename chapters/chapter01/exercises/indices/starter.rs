use glow::HasContext;

pub fn draw_grid(gl: &glow::Context, array: glow::VertexArray, columns: u32, rows: u32) {
    // TODO: the indices, a buffer for them, and the draw.
}
