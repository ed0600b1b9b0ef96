//! Reads one pixel of the picture back, for a readout.

use anyhow::Result;
use glam::{IVec2, IVec3, Vec2, Vec4};
use glow::HasContext;

use crate::kit::gl::Gl;
use crate::kit::{Attachment, Frame, Target};

/// A multisampled picture cannot be read directly, so the pixel is first copied here.
pub struct Probe(Target);

impl Probe {
    pub fn new(gl: &Gl) -> Result<Self> {
        let attachments =
            [Attachment::new("probe", glow::RGBA8), Attachment::new("probe-depth", glow::DEPTH24_STENCIL8)];
        Ok(Self(Target::new(gl, "probe", IVec2::ONE, &attachments)?.unlisted()))
    }

    pub fn color(&self, frame: &Frame, pixel: Vec2) -> Vec4 {
        Vec4::from_array(self.read(frame, pixel, glow::COLOR_BUFFER_BIT, 0, glow::RGBA).map(f32::from)) / 255.0
    }

    pub fn stencil(&self, frame: &Frame, pixel: Vec2) -> u32 {
        self.read(frame, pixel, glow::DEPTH_BUFFER_BIT | glow::STENCIL_BUFFER_BIT, 1, glow::STENCIL_INDEX)[0].into()
    }

    fn read(&self, frame: &Frame, pixel: Vec2, buffers: u32, attachment: usize, format: u32) -> [u8; 4] {
        let gl = frame.setup.gl;
        let IVec2 { x, y } = pixel.as_ivec2().clamp(IVec2::ZERO, frame.size - 1);
        let (from, to) = (Some(frame.picture()), Some(self.0.framebuffer.handle()));
        let texture = self.0.textures[attachment].handle();
        let mut bytes = [0; 4];
        unsafe {
            gl.blit_named_framebuffer(from, to, x, y, x + 1, y + 1, 0, 0, 1, 1, buffers, glow::NEAREST);
            gl.get_texture_sub_image(texture, 0, IVec3::ZERO..IVec3::ONE, format, glow::UNSIGNED_BYTE, &mut bytes);
        }
        bytes
    }
}
