//! A mipmapped texture whose levels are drawn one by one, as `05/mipmap` teaches.

use anyhow::Result;
use glam::IVec2;
use glow::HasContext;

use super::texture::mip_levels;
use crate::kit::gl::{Framebuffer, Gl, Texture};

/// Each side rounded up to a power of two, so that every halving is exact.
pub fn padded_size(size: IVec2) -> IVec2 {
    size.map(|side| (side as u32).next_power_of_two() as i32)
}

pub struct Pyramid {
    pub texture: Texture,
    /// A view of each level, to read while another level is drawn.
    pub levels: Vec<Texture>,
    framebuffer: Framebuffer,
    size: IVec2,
}

impl Pyramid {
    pub fn new(gl: &Gl, name: &str, format: u32, size: IVec2) -> Result<Self> {
        let texture = Texture::empty_2d(gl, name, format, size, mip_levels(size))?;
        let view = |level: u32| {
            let view = Texture::for_view(gl, &format!("{name}-level-{level}"), |view| unsafe {
                gl.texture_view(view, glow::TEXTURE_2D, texture.handle(), format, level..level + 1, 0..1)
            })?;
            view.set_filter(glow::NEAREST, glow::NEAREST);
            view.set_wrap(glow::CLAMP_TO_EDGE);
            Ok(view)
        };
        let levels = (0..mip_levels(size) as u32).map(view).collect::<Result<_>>()?;
        Ok(Self { texture, levels, framebuffer: Framebuffer::new(gl, name)?, size })
    }

    /// The level of one texel.
    pub fn top(&self) -> usize {
        self.levels.len() - 1
    }

    /// Makes a level the target of the draws that follow, with a viewport that covers it.
    pub fn draw_to(&self, gl: &Gl, level: usize) {
        let size = (self.size >> level as i32).max(IVec2::ONE);
        unsafe {
            gl.bind_framebuffer(glow::FRAMEBUFFER, Some(self.framebuffer.handle()));
            gl.framebuffer_texture(
                glow::FRAMEBUFFER,
                glow::COLOR_ATTACHMENT0,
                Some(self.texture.handle()),
                level as i32,
            );
            gl.viewport(0, 0, size.x, size.y);
        }
    }
}
