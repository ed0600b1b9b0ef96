//! A copy of a picture, to show at any size while the next one is unfinished.

use std::cell::OnceCell;

use anyhow::Result;
use glam::{IVec2, Vec2};
use glow::HasContext;

use super::copier::copy_program;
use super::picture::Picture;
use crate::kit::gl::Gl;
use crate::kit::shader::Program;
use crate::kit::{Cached, Target};

#[derive(Default)]
pub struct Backdrop {
    copy: Cached<IVec2, Target>,
    /// Built late, since most copies are never shown, and then kept as a `Copier` is.
    stretch: OnceCell<Option<Program>>,
}

impl Backdrop {
    /// It changes GL's state.
    pub fn keep(&mut self, gl: &Gl, picture: &Picture) -> Result<()> {
        let size = picture.size();
        gl.reset_state(size);
        let copy = self.copy.get(size, || Ok(Target::color(gl, "backdrop", glow::RGBA8, size)?.unlisted()))?;
        copy.texture().set_filter(glow::LINEAR, glow::LINEAR);
        copy.bind(gl);
        picture.copy(gl, size);
        Ok(())
    }

    /// Stretches it over the bound framebuffer's viewport.
    pub fn draw(&self, gl: &Gl) {
        let build = || copy_program(gl, 0).ok();
        if let Some((copy, stretch)) = self.copy.last().zip(self.stretch.get_or_init(build).as_ref()) {
            stretch.set("extent", Vec2::ONE);
            unsafe { gl.use_program(Some(stretch.handle())) };
            copy.texture().bind(0);
            gl.draw_fullscreen();
        }
    }
}
