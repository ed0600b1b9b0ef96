//! The buffer through which guarded programs say that a loop would not end.

use anyhow::Result;
use glow::HasContext;

use super::compile::Linked;
use super::diagnostic::Diagnostic;
use super::stage::StageText;
use crate::kit::gl::{Buffer, Gl};
use crate::kit::glsl::Stage;
use crate::kit::glsl::rewrite::{LOOP_LIMIT, LoopReport, Rewrite, Trip, loop_limit, needs_guard};

/// A tag holds the program's place in its library, and the stage's in the program.
const STAGES_PER_TAG: u32 = 8;

/// The last storage binding is the guard's, and the one before it the debugger's. Lessons count up from 0.
pub fn reserved_binding(gl: &Gl, from_the_end: u32) -> u32 {
    unsafe { gl.get_parameter_i32(glow::MAX_SHADER_STORAGE_BUFFER_BINDINGS) as u32 - 1 - from_the_end }
}

pub struct Guard {
    gl: Gl,
    binding: u32,
    word: Buffer,
}

impl Guard {
    pub fn new(gl: &Gl) -> Result<Self> {
        let word = Buffer::zeroed::<u32>(gl, "loop guard", 1)?.unlisted();
        Ok(Self { gl: gl.clone(), binding: reserved_binding(gl, 0), word })
    }

    pub fn bind(&self) {
        unsafe {
            self.gl.bind_buffer_base(glow::SHADER_STORAGE_BUFFER, self.binding, Some(self.word.handle()));
            self.gl.bind_buffer(glow::SHADER_STORAGE_BUFFER, None);
        }
    }

    /// Waits for the frame.
    pub fn take_trip(&self) -> Option<Trip> {
        unsafe { self.gl.memory_barrier(glow::BUFFER_UPDATE_BARRIER_BIT) };
        Trip::from_word(self.word.read(1)[0]).inspect(|_| self.word.write(&[0u32]))
    }
}

pub fn has_doubtful_loops(stage: &StageText) -> bool {
    let has_loops = ["for", "while"].iter().any(|word| stage.expanded.text.contains(word));
    has_loops && stage.unit().map_or(true, needs_guard)
}

/// `None` if no loop needs a guard. The error is a warning, since the program can do without.
pub fn guarded(gl: &Gl, name: &str, stages: &[StageText], place: usize) -> Option<Result<Linked, Diagnostic>> {
    let doubtful = stages.iter().find(|stage| has_doubtful_loops(stage))?;
    let unguarded = |stage: &StageText, line, reason: &str| {
        stage.warning(line, format_args!("its loops cannot be watched ({reason}), so an endless one would hang"))
    };
    let rewrite = |(index, stage): (u32, &StageText)| {
        if !has_doubtful_loops(stage) {
            return Ok(stage.to_link());
        }
        let unit = stage.unit().map_err(|error| unguarded(stage, Some(error.line), &error.reason))?;
        let report = LoopReport {
            binding: reserved_binding(gl, 0),
            tag: place as u32 * STAGES_PER_TAG + index,
            tells_by_vote: stage.stage() == Stage::Fragment
                && gl.is_software()
                && gl.supported_extensions().contains("GL_ARB_shader_group_vote"),
        };
        let mut rewrite = Rewrite::new(unit, stage.stage());
        rewrite.guard_loops(stage.can_store().then_some(report));
        Ok(stage.made_safe(rewrite.finish()))
    };
    Some((0..).zip(stages).map(rewrite).collect::<Result<Vec<_>, _>>().and_then(|texts| {
        Linked::from_texts(gl, name, &texts).map_err(|log| unguarded(doubtful, None, log.lines().next().unwrap_or("")))
    }))
}

pub fn place_of(trip: &Trip) -> usize {
    (trip.tag / STAGES_PER_TAG) as usize
}

pub fn explain(trip: &Trip, stages: &[StageText]) -> Option<Diagnostic> {
    let stage = stages.get((trip.tag % STAGES_PER_TAG) as usize)?;
    let limit = stage.unit().ok().and_then(loop_limit).unwrap_or(LOOP_LIMIT);
    let (stopped, remedy) = match trip.by_driver {
        true => (
            "this driver gave up on it, as llvmpipe does after 65535 turns in one invocation".to_owned(),
            "it needs a GPU: no pragma lifts this driver's limit",
        ),
        false => (
            format!("it was stopped at the limit of {limit} turns in one invocation"),
            "`#pragma loop_limit N` lifts the limit",
        ),
    };
    let message = format!(
        "error: this loop does not end, or takes too long: {stopped}. See that something in it moves its condition \
         on. If it is meant to run that long, {remedy}"
    );
    Some(stage.expanded.diagnostic(Some(trip.line), message))
}
