use glow::HasContext;

pub struct Targets {
    pub framebuffer: glow::Framebuffer,
    pub color: glow::Texture,
    pub position: glow::Texture,
}

pub fn make_targets(gl: &glow::Context, width: i32, height: i32) -> Targets {
    unsafe {
        let framebuffer = gl.create_named_framebuffer().unwrap();
        let color = gl.create_named_texture(glow::TEXTURE_2D).unwrap();
        let position = gl.create_named_texture(glow::TEXTURE_2D).unwrap();
        gl.texture_storage_2d(color, 1, glow::RGBA8, width, height);
        gl.texture_storage_2d(position, 1, glow::RGBA16F, width, height);
        gl.named_framebuffer_texture(Some(framebuffer), glow::COLOR_ATTACHMENT0, Some(color), 0);
        gl.named_framebuffer_texture(Some(framebuffer), glow::COLOR_ATTACHMENT1, Some(position), 0);
        gl.named_framebuffer_draw_buffers(Some(framebuffer), &[glow::COLOR_ATTACHMENT0, glow::COLOR_ATTACHMENT1]);
        Targets { framebuffer, color, position }
    }
}
