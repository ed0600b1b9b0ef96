//! From a float target of linear light to the picture.

use anyhow::Result;
use glam::IVec2;
use glow::HasContext;

use crate::kit::draw::Cached;
use crate::kit::gl::{Gl, Texture};
use crate::kit::shader::ProgramSpec;
use crate::kit::{Frame, Target};

pub const TONE_MAP: ProgramSpec =
    ProgramSpec::new("tone-map", &["common/fullscreen.vert", "common/scene/tone_map.frag"]);
pub const SMOOTH_EDGES: ProgramSpec =
    ProgramSpec::new("smooth-edges", &["common/fullscreen.vert", "common/scene/smooth_edges.frag"]);

/// A demo that has one lists `TONE_MAP` and `SMOOTH_EDGES`.
#[derive(Default)]
pub struct Finish(Cached<IVec2, Target>);

impl Finish {
    /// With one sample per pixel, `antialias` has to find the edges in the finished picture and blur along them.
    pub fn draw(&mut self, gl: &Gl, frame: &mut Frame, light: &Texture, antialias: bool) -> Result<()> {
        frame.pass("tone map");
        for switch in [glow::BLEND, glow::CULL_FACE, glow::DEPTH_TEST, glow::STENCIL_TEST] {
            unsafe { gl.disable(switch) };
        }
        frame.use_program(&TONE_MAP)?;
        light.bind(0);
        if antialias {
            let jagged = self.0.get(frame.size, || Target::color(gl, "tone-mapped", glow::RGBA8, frame.size))?;
            jagged.bind(gl);
            gl.draw_fullscreen();
            frame.pass("smooth edges");
            frame.use_program(&SMOOTH_EDGES)?;
            jagged.texture().set_filter(glow::LINEAR, glow::LINEAR);
            jagged.texture().bind(0);
        }
        frame.bind_picture();
        gl.draw_fullscreen();
        Ok(())
    }
}
