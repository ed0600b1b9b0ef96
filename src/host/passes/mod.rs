//! The host's own full-screen passes. `glBlitFramebuffer` could do both, but Mesa compiles a blit's shader anew at every
//! launch, while these come from its cache.

use anyhow::Result;
use glam::IVec2;
use glow::HasContext;

use crate::kit::gl::{Gl, Texture};
use crate::kit::shader::Program;

const FULLSCREEN: &str = include_str!("fullscreen.vert");

pub struct HostPass(Program);

impl HostPass {
    /// Averages the samples of each pixel.
    pub fn resolve(gl: &Gl, samples: i32) -> Result<Self> {
        let fragment = include_str!("resolve.frag").replace("SAMPLES", &samples.to_string());
        Program::built_in(gl, "resolve", FULLSCREEN, &fragment).map(Self)
    }

    /// Copies a texture, opaque, with its corner at `origin`.
    pub fn copy(gl: &Gl) -> Result<Self> {
        Program::built_in(gl, "copy", FULLSCREEN, include_str!("copy.frag")).map(Self)
    }

    pub fn draw(&self, gl: &Gl, source: &Texture, origin: IVec2) {
        self.0.set("origin", origin);
        unsafe { gl.use_program(Some(self.0.handle())) };
        source.bind(0);
        gl.draw_fullscreen();
    }
}
