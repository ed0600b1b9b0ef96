//! The programs that copy a picture. `glBlitFramebuffer` could do their job, but Mesa compiles a blit's shader anew at
//! every launch.

use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

use anyhow::Result;
use glow::HasContext;

use crate::kit::gl::{Gl, Texture};
use crate::kit::shader::Program;

/// A player hands it to its successor. The window uses the programs in two contexts, and once such a program has been
/// deleted, Mesa 22 crashes in a later draw.
#[derive(Clone, Default)]
pub struct Copier {
    by_samples: Rc<RefCell<HashMap<i32, Rc<Program>>>>,
}

impl Copier {
    pub fn program_for(&self, gl: &Gl, source: &Texture) -> Result<Rc<Program>> {
        let samples = unsafe { gl.get_texture_level_parameter_i32(source.handle(), 0, glow::TEXTURE_SAMPLES) };
        if let Some(known) = self.by_samples.borrow().get(&samples) {
            return Ok(known.clone());
        }
        let program = Rc::new(copy_program(gl, samples)?);
        self.by_samples.borrow_mut().insert(samples, program.clone());
        Ok(program)
    }
}

/// With 0 samples, for a plain texture.
pub fn copy_program(gl: &Gl, samples: i32) -> Result<Program> {
    let fragment = include_str!("copy.frag").replace("SAMPLES", &samples.to_string());
    Program::built_in(gl, "copy", include_str!("copy.vert"), &fragment)
}
