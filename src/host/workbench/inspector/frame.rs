//! The call that the frame is stopped at.

use crate::host::inspect::capture::{Request, TargetImage};
use crate::host::inspect::recorder::{CallIndex, CallLog, Pass, record};
use crate::host::player::{Player, Shot};
use crate::kit::Effort;

#[derive(Default)]
pub struct FrameTab {
    pub selected: Option<CallIndex>,
    pub layer: i32,
    /// Which of the call's targets is in the large view.
    pub image: usize,
    pub set_up: SetUp,
}

/// The calls that made the demo's objects.
#[derive(Default)]
pub enum SetUp {
    #[default]
    Hidden,
    /// Until a job has recorded them to the end.
    Wanted,
    Listed(CallLog),
}

impl FrameTab {
    pub fn request(&self) -> Request {
        Request { stop: self.selected, layer: self.layer, wants_blocks: false }
    }

    pub fn shown<'a>(&self, images: &'a [TargetImage]) -> Option<&'a TargetImage> {
        images.get(self.image).or(images.first())
    }

    pub fn select_next(&mut self, log: &CallLog) {
        self.selected = log.work().find(|&index| Some(index) > self.selected);
    }

    pub fn select_previous(&mut self, log: &CallLog) {
        self.selected = log.work().filter(|&index| self.selected.is_none_or(|selected| index < selected)).last();
    }
}

/// Starts `copy`, a copy of the demo: the calls of `Demo::new`, and those that only its first frame makes.
pub fn record_set_up(mut copy: Player, shot: Shot) -> CallLog {
    let gl = &copy.gl().clone();
    let calls = |log: CallLog| log.passes.into_iter().flat_map(|pass| pass.calls).collect::<Vec<_>>();
    // What fails here has failed for the demo itself, and is on show already.
    let at_start = calls(record(gl, None, || copy.start().ok()).1);
    let [mut first, later] =
        [(); 2].map(|()| calls(record(gl, None, || copy.draw(shot, Effort::Full, &mut |_| {}).ok()).1));
    for repeated in later {
        if let Some(index) = first.iter().rposition(|call| call.text == repeated.text) {
            first.remove(index);
        }
    }
    let passes = [("when the demo starts", at_start), ("in its first frame only", first)];
    CallLog {
        passes: passes
            .into_iter()
            .filter(|(_, calls)| !calls.is_empty())
            .map(|(name, calls)| Pass { name: name.into(), calls })
            .collect(),
    }
}
