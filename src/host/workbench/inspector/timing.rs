//! Milliseconds per pass: the median of the last few frames.

use crate::host::inspect::timing::{Method, PassTime, PassTimer, median_passes};
use crate::kit::gl::Gl;

/// A still demo is drawn this many times, since its first frame also pays for the driver's compiling.
const FRAMES: usize = 7;

pub struct TimingTab {
    pub(super) gl: Gl,
    timer: PassTimer,
    frames: Vec<Vec<PassTime>>,
    drawn: usize,
    /// The frames stay on show until there is a newer one.
    pub(super) is_outdated: bool,
}

impl TimingTab {
    pub fn new(gl: &Gl) -> Self {
        let timer = PassTimer::new(gl, Method::for_driver(gl));
        Self { gl: gl.clone(), timer, frames: Vec::new(), drawn: 0, is_outdated: false }
    }

    pub fn restart(&mut self) {
        (self.drawn, self.is_outdated) = (0, true);
    }

    pub fn wants_more(&self) -> bool {
        self.drawn < FRAMES
    }

    pub fn is_waiting(&self) -> bool {
        self.timer.is_waiting()
    }

    /// For one frame.
    pub fn lend_timer(&mut self) -> PassTimer {
        let stand_in = PassTimer::new(&self.gl, self.timer.method);
        std::mem::replace(&mut self.timer, stand_in)
    }

    pub fn take_back(&mut self, timer: PassTimer) {
        (self.timer, self.drawn) = (timer, self.drawn + 1);
    }

    pub fn collect(&mut self) {
        let Some(newest) = self.timer.poll() else { return };
        if std::mem::take(&mut self.is_outdated) {
            self.frames.clear();
        }
        self.frames.push(newest);
        if self.frames.len() > FRAMES {
            self.frames.remove(0);
        }
    }

    pub fn passes(&self) -> Vec<PassTime> {
        median_passes(&self.frames)
    }

    pub fn method(&self) -> String {
        let frames = match self.frames.len() {
            1 => "One frame".to_owned(),
            count => format!("The median of {count} frames"),
        };
        format!("{frames}, by {}. {}", self.timer.method.describe(), self.gl.renderer())
    }
}
