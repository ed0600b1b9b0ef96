//! Ready-made framebuffers, for lessons that are about something else.

use anyhow::Result;
use glam::IVec2;
use glow::HasContext;

use crate::kit::gl::{Framebuffer, Gl, Texture};

#[derive(Clone, Copy)]
pub struct Attachment {
    pub name: &'static str,
    pub format: u32,
}

impl Attachment {
    pub const fn new(name: &'static str, format: u32) -> Self {
        Self { name, format }
    }
}

/// A framebuffer and its textures. Colour attachments are numbered, and drawn to, in the order given.
pub struct Target {
    pub framebuffer: Framebuffer,
    pub textures: Vec<Texture>,
    pub size: IVec2,
}

impl Target {
    pub fn new(gl: &Gl, name: &str, size: IVec2, attachments: &[Attachment]) -> Result<Self> {
        Self::assemble(gl, name, size, attachments, |it| Texture::empty_2d(gl, it.name, it.format, size, 1))
    }

    /// One colour texture, named like the framebuffer.
    pub fn color(gl: &Gl, name: &'static str, format: u32, size: IVec2) -> Result<Self> {
        Self::new(gl, name, size, &[Attachment::new(name, format)])
    }

    /// Four samples per pixel, or as many as the driver has for textures.
    pub fn multisampled(gl: &Gl, name: &str, size: IVec2, attachments: &[Attachment]) -> Result<Self> {
        let limits = [glow::MAX_COLOR_TEXTURE_SAMPLES, glow::MAX_DEPTH_TEXTURE_SAMPLES];
        let samples = limits.into_iter().map(|limit| unsafe { gl.get_parameter_i32(limit) }).fold(4, i32::min);
        Self::assemble(gl, name, size, attachments, |attachment| {
            let texture = Texture::new(gl, glow::TEXTURE_2D_MULTISAMPLE, attachment.name)?;
            unsafe {
                gl.texture_storage_2d_multisample(texture.handle(), samples, attachment.format, size.x, size.y, true)
            };
            Ok(texture)
        })
    }

    fn assemble(
        gl: &Gl,
        name: &str,
        size: IVec2,
        attachments: &[Attachment],
        allocate: impl Fn(&Attachment) -> Result<Texture>,
    ) -> Result<Self> {
        let framebuffer = Framebuffer::new(gl, name)?;
        let mut textures = Vec::new();
        let mut draw_buffers = Vec::new();
        for attachment in attachments {
            let point = depth_attachment_point(attachment.format).unwrap_or_else(|| {
                let point = glow::COLOR_ATTACHMENT0 + draw_buffers.len() as u32;
                draw_buffers.push(point);
                point
            });
            let texture = allocate(attachment)?;
            unsafe { gl.named_framebuffer_texture(Some(framebuffer.handle()), point, Some(texture.handle()), 0) };
            textures.push(texture);
        }
        unsafe { gl.named_framebuffer_draw_buffers(Some(framebuffer.handle()), &draw_buffers) };
        framebuffer.check_complete()?;
        Ok(Self { framebuffer, textures, size })
    }

    /// Leaves its textures out of the inspector's targets and `--dump`.
    pub fn unlisted(self) -> Self {
        Self { textures: self.textures.into_iter().map(Texture::unlisted).collect(), ..self }
    }

    /// Binds the framebuffer, with a viewport that covers it.
    pub fn bind(&self, gl: &Gl) {
        unsafe {
            gl.bind_framebuffer(glow::FRAMEBUFFER, Some(self.framebuffer.handle()));
            gl.viewport(0, 0, self.size.x, self.size.y);
        }
    }

    /// The first attachment.
    pub fn texture(&self) -> &Texture {
        &self.textures[0]
    }
}

fn depth_attachment_point(format: u32) -> Option<u32> {
    match format {
        glow::DEPTH_COMPONENT16 | glow::DEPTH_COMPONENT24 | glow::DEPTH_COMPONENT32 | glow::DEPTH_COMPONENT32F => {
            Some(glow::DEPTH_ATTACHMENT)
        }
        glow::DEPTH24_STENCIL8 | glow::DEPTH32F_STENCIL8 => Some(glow::DEPTH_STENCIL_ATTACHMENT),
        glow::STENCIL_INDEX8 => Some(glow::STENCIL_ATTACHMENT),
        _ => None,
    }
}
