//! What a shader from elsewhere expects to know of its frame, beyond the time.

use glam::{Vec4, vec4};

/// Frames in a second, where they are counted.
pub const FRAME_RATE: f32 = 60.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Moment {
    /// From 0.
    pub frame: u32,
    pub time: f32,
    /// Seconds since the frame before.
    pub step: f32,
    /// The year, the month from 0, the day, and the seconds since midnight.
    pub date: Vec4,
    /// If not, the last frame is drawn once more, and has to start from what it started from then.
    pub is_new: bool,
    /// If not, it runs only for what it leaves to the next frame.
    pub is_shown: bool,
}

impl Moment {
    /// The same in every run.
    pub fn at(time: f32) -> Self {
        let (frame, date) = ((time * FRAME_RATE).round() as u32, vec4(2000.0, 0.0, 1.0, time));
        Self { frame, time, step: 1.0 / FRAME_RATE, date, is_new: true, is_shown: true }
    }
}

/// As Shadertoy's texture of it: a column for each JavaScript key code, and rows for down, just pressed, and toggled.
#[derive(Clone, PartialEq)]
pub struct Keyboard {
    pub rows: [[u8; 256]; 3],
}

impl Default for Keyboard {
    fn default() -> Self {
        Self { rows: [[0; 256]; 3] }
    }
}

impl Keyboard {
    pub fn set(&mut self, code: u8, is_down: bool) {
        let [down, pressed, toggled] = self.rows.each_mut().map(|row| &mut row[usize::from(code)]);
        if is_down && *down == 0 {
            (*pressed, *toggled) = (u8::MAX, !*toggled);
        }
        *down = if is_down { u8::MAX } else { 0 };
    }

    /// For a new frame. Each press is in only one.
    pub fn take(&mut self) -> Self {
        let now = self.clone();
        self.rows[1].fill(0);
        now
    }
}
