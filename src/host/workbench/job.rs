//! GL work that may take long. There is one job at a time, and it goes on between the window's events.

use std::time::{Duration, Instant};

use anyhow::Result;

use super::inspector::Delivery;
use super::inspector::debugger::{Debugger, Question};
use super::speed::Load;
use super::subject::Subject;
use crate::host::exercise::Verdict;
use crate::host::inspect::recorder::CallLog;
use crate::host::pace::{Care, Task};
use crate::host::player::{Miniature, Player};
use crate::host::record::Recording;
use crate::kit::gl::Gl;
use crate::kit::shader::Diagnostic;

#[derive(Clone, Copy)]
pub struct Pacing {
    /// Of one draw.
    pub part: Duration,
    /// The work between two looks at the window's events.
    pub slice: Duration,
    /// Most frames that are not known to be quick turn out to be, and should show at once.
    pub first_slice: Duration,
    /// Follows the first slice at once, unless the rest is known to take longer.
    pub last_stretch: Duration,
}

impl Pacing {
    pub const WINDOW: Self = Self {
        part: Duration::from_millis(20),
        slice: Duration::from_millis(20),
        first_slice: Duration::from_millis(100),
        last_stretch: Duration::from_millis(40),
    };
}

pub enum Purpose {
    Picture(Load),
    /// A of a comparison.
    Pinned,
    SetUp,
    Debugger(Question),
    Verdict,
    Warnings,
    Recording,
}

/// What a job gives back, finished or not.
pub enum Outcome {
    Picture { twin: Box<Player>, delivery: Box<Delivery>, load: Load },
    Miniature { miniature: Box<Miniature>, outcome: Result<()>, load: Load },
    Debugger { twin: Box<Player>, debugger: Box<Debugger> },
    Pinned { twin: Box<Player>, outcome: Result<()> },
    SetUp(CallLog),
    Verdict { text: String, outcome: Result<Box<Verdict>> },
    Warnings(Vec<Diagnostic>),
    Recording { recording: Box<Recording>, outcome: Result<()> },
}

pub struct Job {
    pub purpose: Purpose,
    pub subject: Subject,
    /// Without the pauses.
    pub worked: Duration,
    task: Task<Outcome>,
}

impl Job {
    pub fn new(
        gl: &Gl,
        purpose: Purpose,
        subject: Subject,
        care: Care,
        work: impl FnOnce() -> Outcome + 'static,
    ) -> Result<Self> {
        Ok(Self { purpose, subject, worked: Duration::ZERO, task: Task::new(gl, care, work)? })
    }

    pub fn work_for(&mut self, slice: Duration) -> Option<Outcome> {
        let started = Instant::now();
        let outcome = self.task.work_until(started + slice);
        self.worked += started.elapsed();
        outcome
    }

    pub fn abandon(&mut self) -> Option<Outcome> {
        self.task.abandon()
    }

    /// The least that the rest will take.
    pub fn forecast(&self) -> Duration {
        self.task.forecast
    }

    /// The least that it will have taken.
    pub fn expected(&self) -> Duration {
        self.worked + self.forecast()
    }

    /// Whether it has the player's demo.
    pub fn has_demo(&self) -> bool {
        matches!(self.purpose, Purpose::Picture(_) | Purpose::Debugger(_))
    }
}
