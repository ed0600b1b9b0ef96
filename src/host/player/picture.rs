//! The framebuffer that a demo's picture ends up in.

use std::rc::Rc;

use anyhow::{Context, Result};
use glam::IVec2;
use glow::HasContext;
use image::RgbImage;

use super::copier::Copier;
use crate::host::inspect::recorder::unrecorded;
use crate::host::inspect::textures::{PICTURE, Slice, TextureInfo};
use crate::kit::gl::Gl;
use crate::kit::shader::Program;
use crate::kit::{Attachment, Target};

pub struct Picture {
    canvas: Target,
    is_multisampled: bool,
    /// A multisampled canvas with one value a pixel. The window alone needs none, so it is made on first use.
    resolved: Option<Target>,
    resolved_is_current: bool,
    copy: Rc<Program>,
}

fn plain_target(gl: &Gl, size: IVec2) -> Result<Target> {
    Target::new(gl, PICTURE, size, &attachments(PICTURE, "picture-depth"))
}

fn attachments(color: &'static str, depth: &'static str) -> [Attachment; 2] {
    [Attachment::new(color, glow::RGBA8), Attachment::new(depth, glow::DEPTH24_STENCIL8)]
}

impl Picture {
    pub fn new(gl: &Gl, size: IVec2, antialiased: bool, copier: &Copier) -> Result<Self> {
        let canvas = match antialiased {
            true => Target::multisampled(gl, "picture-4x", size, &attachments("picture-4x", "picture-depth-4x"))?,
            false => plain_target(gl, size)?,
        };
        let canvas = if antialiased { canvas.unlisted() } else { canvas };
        let copy = copier.program_for(gl, canvas.texture())?;
        Ok(Self { canvas, is_multisampled: antialiased, resolved: None, resolved_is_current: false, copy })
    }

    pub fn fits(&self, size: IVec2, antialiased: bool) -> bool {
        self.canvas.size == size && self.is_multisampled == antialiased
    }

    /// Only a multisampled one is worth handing on, and no demo lists its textures as its own.
    pub fn for_another_demo(self) -> Option<Self> {
        self.is_multisampled.then(|| Self { resolved: None, resolved_is_current: false, ..self })
    }

    /// Where the demo draws.
    pub fn canvas(&self) -> glow::Framebuffer {
        self.canvas.framebuffer.handle()
    }

    pub fn size(&self) -> IVec2 {
        self.canvas.size
    }

    pub fn is_multisampled(&self) -> bool {
        self.is_multisampled
    }

    /// So that nothing of an earlier frame shows when an edit draws less. Leaves the canvas bound.
    pub fn clear(&mut self, gl: &Gl) {
        self.resolved_is_current = false;
        unsafe {
            gl.bind_framebuffer(glow::FRAMEBUFFER, Some(self.canvas()));
            gl.clear(glow::COLOR_BUFFER_BIT | glow::DEPTH_BUFFER_BIT | glow::STENCIL_BUFFER_BIT);
        }
    }

    /// Draws the picture, pixel for pixel, into the bound framebuffer's viewport, which has this size.
    pub fn copy(&self, gl: &Gl, viewport: IVec2) {
        // A multisampled texture is read by whole texels.
        let unit = if self.is_multisampled { IVec2::ONE } else { self.size() };
        self.copy.set("extent", viewport.as_vec2() / unit.as_vec2());
        unsafe { gl.use_program(Some(self.copy.handle())) };
        self.canvas.texture().bind(0);
        gl.draw_fullscreen();
    }

    /// Makes the picture readable, as the target named `picture`.
    pub fn resolve(&mut self, gl: &Gl) -> Result<()> {
        if self.is_multisampled && !self.resolved_is_current {
            let resolved = unrecorded(|| {
                gl.reset_state(self.canvas.size);
                self.resolved.take().map_or_else(|| plain_target(gl, self.canvas.size), Ok)
            })?;
            resolved.bind(gl);
            self.copy(gl, resolved.size);
            (self.resolved, self.resolved_is_current) = (Some(resolved), true);
        }
        Ok(())
    }

    /// Only the inspector and `--dump` look at depth and stencil, so `resolve` does not pay for this.
    pub fn resolve_depth(&self, gl: &Gl) {
        if let Some(resolved) = &self.resolved {
            let (from, to) = (Some(self.canvas()), Some(resolved.framebuffer.handle()));
            let (IVec2 { x, y }, buffers) = (resolved.size, glow::DEPTH_BUFFER_BIT | glow::STENCIL_BUFFER_BIT);
            unsafe { gl.blit_named_framebuffer(from, to, 0, 0, x, y, 0, 0, x, y, buffers, glow::NEAREST) };
        }
    }

    /// After `resolve`. Opaque, top row first.
    pub fn to_image(&self, gl: &Gl) -> Result<RgbImage> {
        let readable = match self.is_multisampled {
            true => self.resolved.as_ref().filter(|_| self.resolved_is_current).context("the picture is unfinished")?,
            false => &self.canvas,
        };
        let texels = TextureInfo::of(gl, readable.texture().handle()).read(gl, Slice::default())?;
        let size = texels.size();
        Ok(RgbImage::from_fn(size.x, size.y, |x, y| {
            let [r, g, b, _] = texels.bytes(x, size.y - 1 - y);
            [r, g, b].into()
        }))
    }
}
