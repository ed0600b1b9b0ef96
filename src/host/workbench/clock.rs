use std::time::Instant;

use crate::kit::FRAME_RATE;

/// A step is one frame.
pub const STEP: f32 = 1.0 / FRAME_RATE;

/// The demo's time. It runs only while something that moves is on show.
pub struct Clock {
    seconds: f64,
    pub paused: bool,
    last_tick: Option<Instant>,
}

impl Clock {
    pub fn new(paused_at: Option<f32>) -> Self {
        Self { seconds: paused_at.unwrap_or(0.0).into(), paused: paused_at.is_some(), last_tick: None }
    }

    pub fn time(&self) -> f32 {
        self.seconds as f32
    }

    pub fn tick(&mut self, is_animated: bool) {
        let now = (is_animated && !self.paused).then(Instant::now);
        if let (Some(last), Some(now)) = (self.last_tick, now) {
            // A long gap means that the window was hidden.
            self.seconds += (now - last).as_secs_f64().min(1.0);
        }
        self.last_tick = now;
    }

    pub fn seek(&mut self, seconds: f32) {
        self.seconds = seconds.clamp(0.0, 1e6).into();
        self.last_tick = None;
    }
}
