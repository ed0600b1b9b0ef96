//! The framebuffer that a demo's picture ends up in.

use anyhow::Result;
use glam::IVec2;
use glow::HasContext;
use image::RgbImage;

use crate::host::inspect::texels::{Slice, TextureInfo};
use crate::host::passes::HostPass;
use crate::kit::gl::Gl;
use crate::kit::{Attachment, Frame, Target};

pub struct Picture {
    pub resolved: Target,
    multisampled: Option<Multisampled>,
}

struct Multisampled {
    target: Target,
    resolve: HostPass,
}

fn attachments(color: &'static str, depth: &'static str) -> [Attachment; 2] {
    [Attachment::new(color, glow::RGBA8), Attachment::new(depth, glow::DEPTH24_STENCIL8)]
}

impl Multisampled {
    fn new(gl: &Gl, size: IVec2) -> Result<Self> {
        let target = Target::multisampled(gl, "picture-4x", size, &attachments("picture-4x", "picture-depth-4x"))?;
        let samples =
            unsafe { gl.get_texture_level_parameter_i32(target.texture().handle(), 0, glow::TEXTURE_SAMPLES) };
        Ok(Self { target: target.unlisted(), resolve: HostPass::resolve(gl, samples.max(1))? })
    }
}

impl Picture {
    pub fn new(gl: &Gl, size: IVec2, antialiased: bool) -> Result<Self> {
        let resolved = Target::new(gl, "picture", size, &attachments("picture", "picture-depth"))?;
        Ok(Self { resolved, multisampled: antialiased.then(|| Multisampled::new(gl, size)).transpose()? })
    }

    pub fn fits(&self, size: IVec2, antialiased: bool) -> bool {
        self.resolved.size == size && self.multisampled.is_some() == antialiased
    }

    /// Where the demo draws.
    pub fn canvas(&self) -> glow::Framebuffer {
        self.multisampled.as_ref().map_or(&self.resolved, |it| &it.target).framebuffer.handle()
    }

    /// So that nothing of an earlier frame shows when an edit draws less. Leaves the canvas bound.
    pub fn clear(&self, gl: &Gl) {
        unsafe {
            gl.bind_framebuffer(glow::FRAMEBUFFER, Some(self.canvas()));
            gl.clear(glow::COLOR_BUFFER_BIT | glow::DEPTH_BUFFER_BIT | glow::STENCIL_BUFFER_BIT);
        }
    }

    /// Averages the colour samples. From here on the frame draws into the resolved picture.
    pub fn resolve(&self, gl: &Gl, frame: &mut Frame) {
        if let Some(Multisampled { target, resolve }) = &self.multisampled {
            frame.pass("resolve");
            frame.replace_picture(self.resolved.framebuffer.handle());
            frame.bind_picture();
            resolve.draw(gl, target.texture(), IVec2::ZERO);
        }
    }

    /// Only the inspector and `--dump` look at depth and stencil, so an ordinary frame does not pay for this.
    pub fn resolve_depth(&self, gl: &Gl) {
        if self.multisampled.is_some() {
            let (from, to) = (Some(self.canvas()), Some(self.resolved.framebuffer.handle()));
            let (IVec2 { x, y }, buffers) = (self.resolved.size, glow::DEPTH_BUFFER_BIT | glow::STENCIL_BUFFER_BIT);
            unsafe { gl.blit_named_framebuffer(from, to, 0, 0, x, y, 0, 0, x, y, buffers, glow::NEAREST) };
        }
    }

    /// Opaque, top row first.
    pub fn to_image(&self, gl: &Gl) -> Result<RgbImage> {
        let texels = TextureInfo::of(gl, self.resolved.texture().handle()).read(gl, Slice::default())?;
        let size = texels.size();
        Ok(RgbImage::from_fn(size.x, size.y, |x, y| {
            let [r, g, b, _] = texels.bytes(x, size.y - 1 - y);
            [r, g, b].into()
        }))
    }
}
