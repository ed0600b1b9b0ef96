//! Recording the view as a GIF, a frame at a time between those of the window.

use std::path::PathBuf;

use anyhow::Result;
use glam::IVec2;

use super::Workbench;
use crate::host::player::Shot;
use crate::host::record::{IfTaken, Plan, Recording, Sweep, YAW};
use crate::kit::Inputs;

const SECONDS: f64 = 4.0;
const FPS: u32 = 25;
const LONGEST_SIDE: f32 = 640.0;

impl Workbench {
    pub(super) fn toggle_recording(&mut self) -> Result<()> {
        if self.recording.take().is_some() {
            self.messages.set_status("cancelled the recording".to_owned());
            return Ok(());
        }
        // A player of its own, so that the learner can go on working.
        let shown = &self.player;
        let mut player = shown.pinned_copy();
        player.set_inputs(Inputs { is_live: false, ..shown.inputs().clone() });
        let is_turntable = !shown.is_animated() && shown.settings.find(YAW).is_some();
        let sweeps = Vec::from_iter(is_turntable.then(|| Sweep { name: YAW.to_owned(), from: 0.0, to: 360.0 }));
        let size = self.size.as_vec2() * (LONGEST_SIDE / self.size.max_element() as f32).min(1.0);
        let first = Shot { size: size.as_ivec2().max(IVec2::ONE), time: self.clock.time() };

        let output = PathBuf::from(format!("{}.gif", shown.lesson.id().replace('/', "-")));
        self.recording = Some(Recording::start(player, Plan { first, seconds: SECONDS, fps: FPS, sweeps }, &output)?);
        Ok(())
    }

    /// Returns whether there was anything to do.
    pub(super) fn go_on_recording(&mut self) -> bool {
        let Some(mut recording) = self.recording.take() else { return false };
        let outcome = recording.add_frame().and_then(|()| {
            if recording.done < recording.frames {
                self.recording = Some(recording);
            } else {
                self.messages.set_status(format!("saved {}", recording.finish(IfTaken::Number)?.display()));
            }
            Ok(())
        });
        self.or_show(outcome);
        true
    }
}
