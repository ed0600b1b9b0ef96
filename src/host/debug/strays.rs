//! What an edited compute, tessellation or geometry shader does outside its bounds. Each program is told of once.

use anyhow::Result;

use super::probes::Probes;
use super::{emitted, indices};
use crate::host::player::{DrawCall, Player, Shot};
use crate::kit::distinct;
use crate::kit::gl::Gl;
use crate::kit::shader::Diagnostic;

#[derive(Default)]
pub struct Strays {
    pub warnings: Vec<Diagnostic>,
    programs: Vec<glow::Program>,
}

impl Strays {
    pub fn are_possible(player: &Player) -> bool {
        player.library().programs().flat_map(|program| program.stages()).any(|stage| stage.can_stray())
    }

    /// Just before the call. Returns whether its program strays, here or in an earlier one.
    pub fn look_at(&mut self, probes: &mut Probes, gl: &Gl, call: &DrawCall) -> Result<bool> {
        let Some(program) = call.program.map(|program| program.handle()) else { return Ok(false) };
        if !self.programs.contains(&program) {
            let found = [indices::explain(probes, gl, call)?, emitted::explain(probes, gl, call)?];
            self.programs.extend(found.iter().any(Option::is_some).then_some(program));
            self.warnings.extend(found.into_iter().flatten());
        }
        Ok(self.programs.contains(&program))
    }
}

/// It takes a frame, if there can be any.
pub fn find_strays(player: &mut Player, shot: Shot) -> Result<Vec<Diagnostic>> {
    let (mut strays, mut probes) = (Strays::default(), Probes::default());
    if Strays::are_possible(player) {
        player.probe(shot, &mut |gl, call| strays.look_at(&mut probes, gl, call).map(|_| (call.proceed)()))?;
    }
    Ok(distinct(strays.warnings.into_iter()))
}
