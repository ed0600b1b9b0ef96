//! A copy of a picture, to show at any size while the next one is unfinished.

use std::cell::OnceCell;

use anyhow::Result;
use glam::IVec2;
use glow::HasContext;

use super::copier::FULLSCREEN_VERTEX;
use super::picture::Picture;
use crate::kit::gl::Gl;
use crate::kit::shader::Program;
use crate::kit::{Cached, Rect, Target};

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
        picture.copy(gl, IVec2::ZERO);
        Ok(())
    }

    /// Draws it into the bound framebuffer, whose viewport is `place`.
    pub fn draw(&self, gl: &Gl, place: Rect) {
        let build = || Program::built_in(gl, "stretch", FULLSCREEN_VERTEX, include_str!("stretch.frag")).ok();
        if let Some((copy, stretch)) = self.copy.last().zip(self.stretch.get_or_init(build).as_ref()) {
            stretch.set("origin", place.origin.as_vec2()).set("size", place.size.as_vec2());
            unsafe { gl.use_program(Some(stretch.handle())) };
            copy.texture().bind(0);
            gl.draw_fullscreen();
        }
    }
}
