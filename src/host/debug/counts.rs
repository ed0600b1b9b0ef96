//! How much a draw made. A driver may compile a shader again to count its samples, so only the draw in question is counted.

use anyhow::Result;

use super::aside::count;
use crate::host::inspect::written::{attachments, bound_framebuffer};
use crate::host::pace::counting_repeats;
use crate::host::player::{DrawCall, Player, Shot};
use crate::kit::gl::Gl;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Counts {
    pub primitives: u32,
    /// Those that passed every test. A multisampled pixel has several.
    pub samples: u32,
    is_multisampled: bool,
    is_dispatch: bool,
}

impl Counts {
    /// Makes the call.
    pub(super) fn of(gl: &Gl, call: &DrawCall) -> Result<Self> {
        let mut samples = Ok(0);
        let draw = || samples = count(gl, glow::SAMPLES_PASSED, call.proceed);
        let (primitives, repeats) = counting_repeats(|| count(gl, glow::PRIMITIVES_GENERATED, draw));
        Ok(Self {
            primitives: primitives? / repeats,
            samples: samples?,
            is_multisampled: attachments(gl, bound_framebuffer(gl))
                .first()
                .is_some_and(|it| it.storage(gl).samples > 1),
            is_dispatch: call.is_dispatch,
        })
    }

    /// Empty for a dispatch.
    pub fn sentence(self) -> String {
        let unit = if self.is_multisampled { "samples" } else { "fragments" };
        match self.is_dispatch {
            true => String::new(),
            false => format!("It made {} primitives, and {} {unit} passed every test.", self.primitives, self.samples),
        }
    }
}

/// For a draw that is not traced: a `Trace` has them already.
pub fn counts(player: &mut Player, shot: Shot, draw: usize) -> Result<Counts> {
    let mut found = Counts::default();
    player.probe(shot, &mut |gl, call| {
        match call.number == draw {
            true => found = Counts::of(gl, call)?,
            false => (call.proceed)(),
        }
        Ok(())
    })?;
    Ok(found)
}
