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
        // TODO: storage, attachments, and where each output goes.
        Targets { framebuffer, color, position }
    }
}
