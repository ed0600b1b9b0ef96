//! Milliseconds per pass: the median of the last few frames.

use anyhow::Result;

use crate::host::inspect::timing::{Method, PassTime, PassTimer, median_passes};
use crate::host::player::{Player, Shot};
use crate::kit::Effort;
use crate::kit::gl::Gl;

/// A still demo is drawn this many times, since its first frame also pays for the driver's compiling.
const FRAMES: usize = 7;

pub struct TimingTab {
    pub(super) gl: Gl,
    timer: PassTimer,
    frames: Vec<Vec<PassTime>>,
    drawn: usize,
}

impl TimingTab {
    pub fn new(gl: &Gl) -> Self {
        Self { gl: gl.clone(), timer: PassTimer::new(gl, Method::for_driver(gl)), frames: Vec::new(), drawn: 0 }
    }

    pub fn restart(&mut self) {
        self.drawn = 0;
    }

    pub fn wants_more(&self) -> bool {
        self.drawn < FRAMES
    }

    pub fn is_waiting(&self) -> bool {
        self.timer.is_waiting()
    }

    pub fn time(&mut self, player: &mut Player, shot: Shot) -> Result<()> {
        let outcome = player.draw(shot, Effort::Full, &mut |pass| self.timer.start_pass(pass));
        self.timer.end_frame();
        self.drawn += 1;
        outcome
    }

    pub fn collect(&mut self) {
        self.frames.extend(self.timer.poll());
        if self.frames.len() > FRAMES {
            self.frames.remove(0);
        }
    }

    pub fn passes(&self) -> Vec<PassTime> {
        median_passes(&self.frames)
    }

    pub fn method(&self) -> String {
        format!("The median of {FRAMES} frames, by {}. {}", self.timer.method.describe(), self.gl.renderer())
    }
}
