//! Recording a demo at exact times, one frame at a time.

mod formats;

use std::path::{Path, PathBuf};
use std::str::FromStr;

use anyhow::{Result, ensure};

use super::lookup::UsageError;
use super::player::{Assignment, Player, Shot, YAW};
use crate::kit::Effort;
use crate::kit::params::Value;
pub use formats::IfTaken;
use formats::{Format, Writer};

/// Ten minutes at 60 a second.
const MAX_FRAMES: f64 = 36_000.0;

/// A control that goes evenly from one value toward another, and stops a step short so that a full turn loops.
#[derive(Clone)]
pub struct Sweep {
    pub name: String,
    pub from: f64,
    pub to: f64,
}

impl FromStr for Sweep {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let number = |text: &str| text.trim().parse().ok().filter(|it: &f64| it.is_finite());
        let parsed = text.split_once('=').and_then(|(name, range)| {
            let (from, to) = range.split_once("..")?;
            Some(Self { name: name.to_owned(), from: number(from)?, to: number(to)? })
        });
        parsed.ok_or("write NAME=FROM..TO, such as camera-yaw=0..360")
    }
}

impl Sweep {
    fn set(&self, player: &mut Player, share: f64) -> Result<()> {
        let value = self.from + (self.to - self.from) * share;
        let is_whole = player.settings.find(&self.name).is_some_and(|it| matches!(it.value, Value::Int(_)));
        // The yaw's range is -180 to 180, and a turntable may start anywhere.
        let value = if self.name == YAW { (value + 180.0).rem_euclid(360.0) - 180.0 } else { value };
        let value = if is_whole { value.round() } else { value };
        player.settings.assign(&Assignment { name: self.name.clone(), value: value.to_string() })
    }
}

pub struct Plan {
    pub first: Shot,
    pub seconds: f64,
    pub fps: u32,
    pub sweeps: Vec<Sweep>,
}

/// Dropped before it is finished, it leaves no file.
pub struct Recording {
    player: Player,
    plan: Plan,
    writer: Writer,
    pub frames: u32,
    pub done: u32,
}

impl Recording {
    pub fn start(mut player: Player, plan: Plan, output: &Path) -> Result<Self> {
        let frames = (plan.seconds * f64::from(plan.fps)).round();
        ensure!(
            (1.0..=MAX_FRAMES).contains(&frames),
            UsageError(format!("that is {frames} frames, and a recording has from 1 to {MAX_FRAMES}"))
        );
        // A value out of range should not show only after minutes.
        plan.sweeps.iter().try_for_each(|sweep| sweep.set(&mut player, 1.0 - 1.0 / frames))?;
        let writer = Writer::new(Format::of(output)?, output, plan.first.size.as_uvec2(), plan.fps, frames as u32)?;
        Ok(Self { player, plan, writer, frames: frames as u32, done: 0 })
    }

    pub fn player(&self) -> &Player {
        &self.player
    }

    /// The files that finishing will write.
    pub fn outputs(&self) -> Vec<PathBuf> {
        self.writer.outputs()
    }

    pub fn add_frame(&mut self) -> Result<()> {
        let Self { player, plan, .. } = self;
        let (index, all) = (f64::from(self.done), f64::from(self.frames));
        plan.sweeps.iter().try_for_each(|sweep| sweep.set(player, index / all))?;
        let time = (f64::from(plan.first.time) + index / f64::from(plan.fps)) as f32;
        // The window abandons a frame, and asks for it again.
        player.draw(Shot { time, ..plan.first }, Effort::Full, &mut |_| {}).inspect_err(|_| player.restart())?;
        self.writer.add(self.done, &player.picture_image()?)?;
        self.done += 1;
        Ok(())
    }

    pub fn finish(self, if_taken: IfTaken) -> Result<PathBuf> {
        self.writer.finish(if_taken)
    }
}
