use glow::HasContext;

pub struct Layers {
    pub framebuffer: glow::Framebuffer,
    pub color: glow::Texture,
}

pub fn make_layers(gl: &glow::Context, size: i32, layers: i32) -> Layers {
    unsafe {
        let framebuffer = gl.create_named_framebuffer().unwrap();
        let color = gl.create_named_texture(glow::TEXTURE_2D_ARRAY).unwrap();
        // TODO: storage for the colour, a depth buffer, and both attachments.
        Layers { framebuffer, color }
    }
}
