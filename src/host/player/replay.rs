//! Runs the frames that lead up to a picture.

use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};
use glow::HasContext;

use super::drawing::check_pace;
use super::history::{MAX_REPLAYED_FRAMES, local_date};
use super::{Group, Player, Shot};
use crate::kit::foreign::Medium;
use crate::kit::{Effort, FRAME_RATE, Frame, FrameSetup, Moment};

/// After this long, the window shows how far it has got.
const PATIENCE: Duration = Duration::from_millis(40);

/// Hears how many frames have run, and of how many.
pub type Progress = Box<dyn FnMut(u32, u32)>;

impl Player {
    /// Whether the picture depends on the frames before it.
    pub fn has_history(&self) -> bool {
        self.library.has_history()
    }

    pub fn reads_keyboard(&self) -> bool {
        self.library.reads(|medium| *medium == Medium::Keyboard)
    }

    /// `code` is JavaScript's.
    pub fn key(&mut self, code: u8, is_down: bool) {
        self.keys.borrow_mut().set(code, is_down);
        self.has_new_key = true;
        self.drawn.iter_mut().for_each(|drawn| drawn.wants_another = true);
    }

    /// Returns the moment to draw. With `may_advance` off, the window's history stays as far as it has got.
    pub(super) fn lead_up_to(&mut self, shot: Shot, is_later: bool, may_advance: bool) -> Result<Moment> {
        let (is_live, wanted) = (self.inputs().is_live, Moment::at(shot.time));
        if is_later || self.date.is_none() {
            self.date = is_live.then(local_date);
        }
        let date = self.date;
        let dated = |moment: Moment| Moment { date: date.unwrap_or(moment.date), ..moment };
        if !self.has_history() {
            self.keys_in_frame = self.keys.borrow_mut().take();
            return Ok(dated(wanted));
        }
        ensure!(
            is_live || wanted.frame <= MAX_REPLAYED_FRAMES,
            "this shader needs every frame since time 0, and the limit for that is {} seconds",
            MAX_REPLAYED_FRAMES as f32 / FRAME_RATE
        );
        self.history.aim(wanted.frame, is_live);
        if let Some(again) = self.history.repeat().filter(|_| is_live && !may_advance) {
            return Ok(dated(again));
        }
        let (started, total) = (Instant::now(), self.history.remaining());
        loop {
            let moment = dated(self.history.advance());
            if moment.is_new {
                self.keys_in_frame = self.keys.borrow_mut().take();
            }
            let remaining = self.history.remaining();
            self.on_progress.iter_mut().for_each(|hear| hear(total - remaining, total));
            if remaining == 0 || is_live && started.elapsed() > PATIENCE {
                return Ok(moment);
            }
            self.run_unseen(shot, Moment { is_shown: false, ..moment })?;
        }
    }

    fn run_unseen(&mut self, shot: Shot, moment: Moment) -> Result<()> {
        let setup = FrameSetup {
            gl: &self.gl,
            library: &self.library,
            picture: self.picture.as_ref().context("no picture")?.canvas(),
            moment,
            keyboard: &self.keys_in_frame,
            effort: Effort::Full,
            changed: true,
            image_view: self.settings.image_view(),
            on_pass: &mut |_| {},
        };
        let mut frame = Frame::new(shot.size, self.camera(shot.size), setup);
        frame.bind_picture();
        let params = self.settings.values(|group| group == Group::Demo);
        let outcome = self.demo.as_mut().context("the demo has not started")?.draw(&self.gl, &mut frame, &params);
        frame.finish();
        // Keeps the driver's queue short, and the progress true.
        unsafe { self.gl.finish() };
        self.check_reset().and(outcome).and(check_pace())
    }
}
