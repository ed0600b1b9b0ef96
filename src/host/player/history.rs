//! Which frame comes next, for a shader that reads what its earlier frames drew.

use chrono::{Datelike, Timelike};
use glam::{Vec4, vec4};

use crate::kit::{FRAME_RATE, Moment};

/// An hour.
pub const MAX_REPLAYED_FRAMES: u32 = 216_000;
/// The window's clock moves by at most a second between two pictures.
const LONGEST_STRIDE: u32 = FRAME_RATE as u32 + 1;

/// Time is counted in ticks of one frame. Outside the window each tick gets its frame, so a picture is repeatable.
/// While the window plays, each picture is one frame, however many ticks it took, so a slow shader stays in time.
#[derive(Default)]
pub struct History {
    last: Option<Drawn>,
    /// The tick that is wanted.
    goal: Option<u32>,
    /// The ticks that the next frame may pass over.
    stride: Option<u32>,
}

struct Drawn {
    tick: u32,
    moment: Moment,
}

impl History {
    pub fn restart(&mut self) {
        self.last = None;
    }

    pub fn aim(&mut self, tick: u32, is_live: bool) {
        let stride = self.goal.replace(tick).and_then(|before| tick.checked_sub(before));
        self.stride = stride.filter(|stride| is_live && (1..=LONGEST_STRIDE).contains(stride));
        self.last.take_if(|last| last.tick > tick);
    }

    /// The frames that are still to run.
    pub fn remaining(&self) -> u32 {
        let goal = self.goal.unwrap_or(0);
        self.last.as_ref().map_or(goal + 1, |last| goal - last.tick)
    }

    /// The last frame once more.
    pub fn repeat(&self) -> Option<Moment> {
        self.last.as_ref().map(|last| Moment { is_new: false, ..last.moment })
    }

    pub fn advance(&mut self) -> Moment {
        if let Some(again) = self.repeat().filter(|_| self.remaining() == 0) {
            return again;
        }
        let (frame, next_tick) = self.last.as_ref().map_or((0, 0), |last| (last.moment.frame + 1, last.tick + 1));
        let (tick, ticks) = self.goal.zip(self.stride.take()).unwrap_or((next_tick, 1));
        let moment = Moment { frame, step: ticks as f32 / FRAME_RATE, ..Moment::at(tick as f32 / FRAME_RATE) };
        self.last = Some(Drawn { tick, moment });
        moment
    }
}

pub fn local_date() -> Vec4 {
    let now = chrono::Local::now();
    let seconds = now.num_seconds_from_midnight() as f32 + now.nanosecond() as f32 * 1e-9;
    vec4(now.year() as f32, now.month0() as f32, now.day() as f32, seconds)
}

#[cfg(test)]
mod tests {
    use super::History;

    fn frames_to(history: &mut History, tick: u32, is_live: bool) -> Vec<(u32, f32)> {
        history.aim(tick, is_live);
        let frames = std::iter::from_fn(|| (history.remaining() > 0).then(|| history.advance()));
        frames.map(|moment| (moment.frame, (moment.time * 60.0).round())).collect()
    }

    #[test]
    fn the_window_skips_ticks_while_it_plays_and_replays_after_a_jump() {
        let mut history = History::default();
        assert_eq!(frames_to(&mut history, 1, true), [(0, 0.0), (1, 1.0)]);
        assert_eq!(frames_to(&mut history, 30, true), [(2, 30.0)]);
        assert!(frames_to(&mut history, 30, true).is_empty() && !history.advance().is_new);
        assert_eq!(frames_to(&mut history, 2, true), [(0, 0.0), (1, 1.0), (2, 2.0)]);
        assert_eq!(frames_to(&mut history, 4, false), [(3, 3.0), (4, 4.0)]);
    }
}
