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

    /// For one frame.
    pub fn lend_timer(&mut self) -> PassTimer {
        let stand_in = PassTimer::new(&self.gl, self.timer.method);
        std::mem::replace(&mut self.timer, stand_in)
    }

    pub fn take_back(&mut self, timer: PassTimer) {
        (self.timer, self.drawn) = (timer, self.drawn + 1);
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
