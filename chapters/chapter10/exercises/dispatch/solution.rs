use glow::HasContext;

pub fn paint(gl: &glow::Context, texture: glow::Texture, width: u32, height: u32) {
    unsafe {
        gl.bind_image_texture(2, Some(texture), 0, false, 0, glow::WRITE_ONLY, glow::RGBA8);
        gl.dispatch_compute(width.div_ceil(16), height.div_ceil(8), 1);
        gl.memory_barrier(glow::TEXTURE_FETCH_BARRIER_BIT);
    }
}
