//! Asks the driver whether any fragment of a draw gets through each step of the pipeline.

use anyhow::Result;
use glam::IVec2;
use glow::HasContext;
use serde::Serialize;

use super::aside::{Aside, Run, UpTo, color_mask};
use super::probes::{Kind, Probes};
use crate::host::inspect::written::color_targets;
use crate::kit::gl::Gl;
use crate::kit::glsl::Stage;

/// In the order of the pipeline.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Outcome {
    Culled,
    Scissored,
    Discarded,
    Stencil,
    Depth,
    Masked,
    Written,
}

impl Outcome {
    pub fn sentence(self) -> &'static str {
        match self {
            Self::Culled => "culled, for the way that it faces",
            Self::Scissored => "outside the scissor box",
            Self::Discarded => "discarded by the shader",
            Self::Stencil => "failed the stencil test",
            Self::Depth => "failed the depth test",
            Self::Masked => "passed, but the colour mask lets no channel through",
            Self::Written => "written",
        }
    }
}

/// How far the draw's luckiest fragment gets, at one pixel or anywhere. `None` if it has no fragment there.
pub fn outcome(probes: &mut Probes, aside: &Aside, pixel: Option<IVec2>) -> Result<Option<Outcome>> {
    let (gl, program) = (aside.gl, aside.call.program);
    let unit = program.and_then(|program| program.stage(Stage::Fragment)?.unit().ok());
    let discards = unit.is_some_and(|unit| !unit.lines_discarding().is_empty());
    let is_on = |switch| unsafe { gl.is_enabled(switch) };
    let survivors = if discards { Kind::Survivors } else { Kind::Coverage };
    let steps = [
        (true, Kind::Coverage, UpTo::Clipping, None),
        (is_on(glow::CULL_FACE), Kind::Coverage, UpTo::Culling, Some(Outcome::Culled)),
        (is_on(glow::SCISSOR_TEST), Kind::Coverage, UpTo::Scissor, Some(Outcome::Scissored)),
        (discards, survivors.clone(), UpTo::Scissor, Some(Outcome::Discarded)),
        (is_on(glow::STENCIL_TEST), survivors.clone(), UpTo::Stencil, Some(Outcome::Stencil)),
        (is_on(glow::DEPTH_TEST), survivors, UpTo::Depth, Some(Outcome::Depth)),
    ];
    for (_, kind, up_to, if_none_left) in steps.into_iter().filter(|(matters, ..)| *matters) {
        // The program itself will do if it cannot be rewritten: only its discards are then taken for no coverage.
        let probe = probes.get(gl, program, kind).ok();
        if aside.run(Run { variant: probe.as_ref().map(|it| &it.variant), up_to, pixel, framebuffer: None })? == 0 {
            return Ok(if_none_left);
        }
    }
    Ok(Some(if is_masked(gl) { Outcome::Masked } else { Outcome::Written }))
}

pub fn is_masked(gl: &Gl) -> bool {
    let targets = color_targets(gl);
    let mut attached = (0..targets.len()).filter(|&location| targets[location].is_some()).peekable();
    attached.peek().is_some() && attached.all(|location| color_mask(gl, location) == [false; 4])
}
