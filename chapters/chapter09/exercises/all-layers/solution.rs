use glow::HasContext;

pub struct Layers {
    pub framebuffer: glow::Framebuffer,
    pub color: glow::Texture,
}

pub fn make_layers(gl: &glow::Context, size: i32, layers: i32) -> Layers {
    unsafe {
        let framebuffer = gl.create_named_framebuffer().unwrap();
        let color = gl.create_named_texture(glow::TEXTURE_2D_ARRAY).unwrap();
        let depth = gl.create_named_texture(glow::TEXTURE_2D_ARRAY).unwrap();
        gl.texture_storage_3d(color, 1, glow::RGBA8, size, size, layers);
        gl.texture_storage_3d(depth, 1, glow::DEPTH_COMPONENT24, size, size, layers);
        for (point, texture) in [(glow::COLOR_ATTACHMENT0, color), (glow::DEPTH_ATTACHMENT, depth)] {
            gl.named_framebuffer_texture(Some(framebuffer), point, Some(texture), 0);
        }
        Layers { framebuffer, color }
    }
}
