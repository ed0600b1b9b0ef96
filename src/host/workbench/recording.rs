//! Recording the view as a GIF, a frame at a time between those of the window.

use std::path::PathBuf;

use anyhow::{Result, ensure};
use glam::IVec2;

use super::Workbench;
use super::job::{Outcome, Purpose};
use crate::host::player::{Shot, YAW};
use crate::host::record::{IfTaken, Plan, Recording, Sweep};
use crate::kit::Inputs;
use crate::kit::params::ParamType;

const SECONDS: f64 = 4.0;
const FPS: u32 = 25;
const LONGEST_SIDE: f32 = 640.0;

pub struct Recorder {
    pub share_done: f32,
    /// A job has it while it draws a frame.
    between_frames: Option<Box<Recording>>,
}

impl Workbench {
    pub(super) fn toggle_recording(&mut self) -> Result<()> {
        if self.recording.take().is_some() {
            self.messages.set_status("cancelled the recording".to_owned());
            return Ok(());
        }
        ensure!(self.hold.is_none(), "this demo is held, so it is not recorded");
        // A player of its own, so that the learner can go on working.
        let shown = &self.player;
        let mut player = shown.pinned_copy();
        player.set_inputs(Inputs { is_live: false, ..shown.inputs().clone() });
        let yaw = shown.settings.find(YAW).filter(|_| !shown.is_animated()).map(|yaw| f32::from_value(&yaw.value));
        let turntable = |from: f64| Sweep { name: YAW.to_owned(), from, to: from + 360.0 };
        let sweeps = Vec::from_iter(yaw.map(|yaw| turntable(yaw.into())));
        let size = self.size.as_vec2() * (LONGEST_SIDE / self.size.max_element() as f32).min(1.0);
        // Buffers would first have to run every frame up to now.
        let time = if shown.has_history() { 0.0 } else { self.clock.time() };
        let first = Shot::new(size.as_ivec2().max(IVec2::ONE), time);

        let output = PathBuf::from(format!("{}.gif", shown.lesson.file_stem()));
        let plan = Plan { first, seconds: SECONDS, fps: FPS, sweeps };
        self.go_on_with(Box::new(Recording::start(player, plan, &output)?));
        Ok(())
    }

    /// Returns whether there was anything to do.
    pub(super) fn go_on_recording(&mut self) -> bool {
        let Some(mut recording) = self.recording.as_mut().and_then(|it| it.between_frames.take()) else { return false };
        self.start(Purpose::Recording, true, move || Outcome::Recording { outcome: recording.add_frame(), recording });
        true
    }

    pub(super) fn take_recorded_frame(&mut self, recording: Box<Recording>, outcome: Result<()>) {
        self.recording = None;
        let outcome = outcome.and_then(|()| {
            if recording.done < recording.frames {
                self.go_on_with(recording);
            } else {
                self.messages.set_status(format!("saved {}", recording.finish(IfTaken::Number)?.display()));
            }
            Ok(())
        });
        self.or_show(outcome);
    }

    pub(super) fn go_on_with(&mut self, recording: Box<Recording>) {
        let share_done = recording.done as f32 / recording.frames as f32;
        self.recording = Some(Recorder { share_done, between_frames: Some(recording) });
    }
}
