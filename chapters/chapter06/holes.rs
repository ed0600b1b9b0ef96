//! Cuts round holes in an image, and keeps in alpha which pixels are still known.

use super::circles::{self, MAX_HOLES};
use crate::kit::prelude::*;

pub const CUT: ProgramSpec = ProgramSpec::new("cut", &["common/fullscreen.vert", "chapter06/holes.frag"]);

params! {
    /// Each hole's x and y, from 0 to 1 across the image, and its radius as a part of the shorter side.
    circles: Vec<Vec3> = circles::DEFAULT.into(), at_most(MAX_HOLES);
    /// Draws the rim of each hole.
    overlay: bool = true;
}

pub struct Holes {
    source: Texture,
    result: Target,
    handles: Handles,
}

impl Demo for Holes {
    const INFO: Info = Info::new("holes", "Holes", &[CUT, MARKS]).image().mouse(circles::MOUSE_HELP);
    type Params = Params;

    fn new(gl: &Gl, assets: &Assets) -> Result<Self> {
        let source = Texture::from_image(gl, "source", &*assets.image()?)?;
        let size = source.size();
        Ok(Self { source, result: Target::color(gl, "result", glow::RGBA8, size)?, handles: Handles::new(size) })
    }

    fn compute(&mut self, gl: &Gl, frame: &mut Frame, params: &Params) -> Result<()> {
        frame.pass("cut");
        let holes = circles::in_pixels(&params.circles, self.result.size);
        let program = frame.use_program(&CUT)?;
        // One call fills the start of a uniform array. The shader is told how much of it counts.
        unsafe { gl.uniform_3_f32_slice(program.location("holes").as_ref(), bytemuck::cast_slice(&holes)) };
        program.set("hole_count", holes.len() as i32);
        self.source.bind(0);
        self.result.bind(gl);
        gl.draw_fullscreen();
        Ok(())
    }

    fn draw(&mut self, _: &Gl, frame: &mut Frame, params: &Params) -> Result<()> {
        frame.show_image(&self.source, self.result.texture())?;
        if params.overlay {
            circles::draw_rims(frame, &params.circles, self.result.size)?;
        }
        Ok(())
    }

    /// The mouse only changes a parameter, and that makes `compute` run again.
    fn pointer(&mut self, _: &Gl, pointer: &Pointer, params: &mut Params) -> bool {
        circles::edit(&mut params.circles, &mut self.handles, pointer, self.result.size)
    }
}
