use glow::HasContext;

pub fn paint(gl: &glow::Context, texture: glow::Texture, width: u32, height: u32) {
    unsafe {
        // TODO: the image, the dispatch and the barrier.
    }
}
