//! Makes a draw once more, off the record: with another program and fewer tests, and leaving everything as it was.

use anyhow::Result;
use glam::IVec2;
use glow::HasContext;

use super::memory::Backup;
use crate::host::inspect::scissors::Scissors;
use crate::host::inspect::state::{BINDING_POINTS, current_program, is_capturing};
use crate::host::player::DrawCall;
use crate::kit::Rect;
use crate::kit::gl::{Gl, Query};
use crate::kit::shader::Variant;

/// The last of the draw's own steps that is left on, in the order of the pipeline.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub enum UpTo {
    Clipping,
    Culling,
    Scissor,
    Stencil,
    Depth,
}

#[derive(Clone, Copy)]
pub struct Run<'a> {
    /// `None` is the draw's own program.
    pub variant: Option<&'a Variant>,
    pub up_to: UpTo,
    /// `None` is all of the target.
    pub pixel: Option<IVec2>,
    /// Takes the place of the draw's own, and is the only one that is written to.
    pub framebuffer: Option<glow::Framebuffer>,
}

pub struct Aside<'a> {
    pub gl: &'a Gl,
    pub call: &'a DrawCall<'a>,
    backup: Backup,
}

/// Runs `work` inside a query, and waits for the result.
pub fn count(gl: &Gl, target: u32, work: impl FnOnce()) -> Result<u32> {
    let query = Query::new(gl, target, "debugger's count")?;
    unsafe {
        gl.begin_query(target, query.handle());
        work();
        gl.end_query(target);
        Ok(gl.get_query_parameter_u32(query.handle(), glow::QUERY_RESULT))
    }
}

impl<'a> Aside<'a> {
    pub fn new(gl: &'a Gl, call: &'a DrawCall<'a>) -> Result<Self> {
        let is_harmless = call.program.is_some_and(|program| {
            let mut units = program.stages().iter().map(|stage| stage.unit());
            units.all(|unit| unit.is_ok_and(|unit| !unit.globals().any(|global| unit.can_change_memory(global))))
        });
        Ok(Self { gl, call, backup: if is_harmless { Backup::default() } else { Backup::take(gl)? } })
    }

    /// Returns the samples that got through.
    pub fn run(&self, run: Run) -> Result<u32> {
        let (gl, saved) = (self.gl, Saved::read(self.gl));
        saved.narrow(gl, run);
        run.variant.zip(self.call.program).into_iter().for_each(|(variant, program)| variant.stand_in_for(program));
        let samples = count(gl, glow::SAMPLES_PASSED, self.call.proceed);
        saved.restore(gl);
        self.backup.restore(gl);
        samples
    }
}

pub fn color_mask(gl: &Gl, location: usize) -> [bool; 4] {
    unsafe { gl.get_parameter_indexed_i32x4(glow::COLOR_WRITEMASK, location as u32) }.map(|is_on| is_on != 0)
}

/// Switches that a run may turn off, each with the step from which on it is left alone.
const SWITCHES: [(u32, Option<UpTo>); 5] = [
    (glow::CULL_FACE, Some(UpTo::Culling)),
    (glow::STENCIL_TEST, Some(UpTo::Stencil)),
    (glow::DEPTH_TEST, Some(UpTo::Depth)),
    (glow::SAMPLE_ALPHA_TO_COVERAGE, None),
    (glow::COLOR_LOGIC_OP, None),
];

struct Saved {
    program: Option<glow::Program>,
    framebuffer: Option<glow::Framebuffer>,
    switches: [bool; SWITCHES.len()],
    scissors: Scissors,
    blends: Vec<bool>,
    color_masks: Vec<[bool; 4]>,
    depth_mask: bool,
    stencil_masks: [u32; 2],
    is_capturing: bool,
}

impl Saved {
    fn read(gl: &Gl) -> Self {
        let integer = |name| unsafe { gl.get_parameter_i32(name) };
        Self {
            program: current_program(gl),
            framebuffer: unsafe { gl.get_parameter_framebuffer(glow::DRAW_FRAMEBUFFER_BINDING) },
            switches: SWITCHES.map(|(switch, _)| unsafe { gl.is_enabled(switch) }),
            scissors: Scissors::read(gl),
            blends: (0..BINDING_POINTS).map(|index| unsafe { gl.is_enabled_indexed(glow::BLEND, index) }).collect(),
            color_masks: (0..BINDING_POINTS as usize).map(|location| color_mask(gl, location)).collect(),
            depth_mask: integer(glow::DEPTH_WRITEMASK) != 0,
            stencil_masks: [glow::STENCIL_WRITEMASK, glow::STENCIL_BACK_WRITEMASK].map(|name| integer(name) as u32),
            is_capturing: is_capturing(gl),
        }
    }

    fn narrow(&self, gl: &Gl, run: Run) {
        unsafe {
            if self.is_capturing {
                gl.pause_transform_feedback();
            }
            for (switch, _) in SWITCHES.into_iter().filter(|(_, kept_from)| kept_from.is_none_or(|it| run.up_to < it)) {
                gl.disable(switch);
            }
            if run.up_to < UpTo::Scissor {
                gl.disable(glow::SCISSOR_TEST);
            }
            if let Some(origin) = run.pixel {
                Scissors::read(gl).narrow(gl, Rect { origin, size: IVec2::ONE });
            }
            gl.disable(glow::BLEND);
            let writes = run.framebuffer.is_some();
            gl.color_mask(writes, writes, writes, writes);
            if writes {
                gl.bind_framebuffer(glow::DRAW_FRAMEBUFFER, run.framebuffer);
            } else {
                gl.depth_mask(false);
                gl.stencil_mask(0);
            }
        }
    }

    fn restore(&self, gl: &Gl) {
        unsafe {
            gl.use_program(self.program);
            gl.bind_framebuffer(glow::DRAW_FRAMEBUFFER, self.framebuffer);
            SWITCHES
                .iter()
                .zip(self.switches)
                .filter(|(_, was_on)| *was_on)
                .for_each(|((switch, _), _)| gl.enable(*switch));
            self.scissors.restore(gl);
            (0..)
                .zip(&self.blends)
                .filter(|(_, was_on)| **was_on)
                .for_each(|(index, _)| gl.enable_draw_buffer(glow::BLEND, index));
            (0..)
                .zip(&self.color_masks)
                .for_each(|(index, &[r, g, b, a])| gl.color_mask_draw_buffer(index, r, g, b, a));
            gl.depth_mask(self.depth_mask);
            gl.stencil_mask_separate(glow::FRONT, self.stencil_masks[0]);
            gl.stencil_mask_separate(glow::BACK, self.stencil_masks[1]);
            if self.is_capturing {
                gl.resume_transform_feedback();
            }
        }
    }
}
