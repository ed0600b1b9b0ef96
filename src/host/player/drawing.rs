//! One frame.

use std::cell::RefCell;

use anyhow::{Context, Result, bail, ensure};

use super::picture::Picture;
use super::settings::Group;
use super::watching::{Probe, RESOLVE_PASS, Seen, Watch};
use super::{Computed, Drawn, Player, Shot, view_params};
use crate::host::inspect::recorder::{intercept, unrecorded};
use crate::host::pace;
use crate::kit::{Effort, Frame, FrameSetup, NamedReadout};

/// Why a frame was given up. The program counts as broken from then on, and the one before it draws the next.
#[derive(Debug)]
pub struct EndlessLoop(String);

impl std::fmt::Display for EndlessLoop {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(f, "a loop had to be stopped\n{}", self.0)
    }
}

impl Player {
    /// Draws into `picture`. `on_pass` hears of each pass as it starts. An interactive frame can be shown at once, but
    /// needs `resolve` before it is read.
    pub fn draw(&mut self, shot: Shot, effort: Effort, on_pass: &mut dyn FnMut(&str)) -> Result<()> {
        self.draw_watched(shot, effort, on_pass, None).map(drop)
    }

    /// Draws the finished picture, and hands each draw and dispatch to `probe`. Take the driver's messages first.
    pub fn probe(&mut self, shot: Shot, probe: &mut Probe) -> Result<()> {
        let seen = self.draw_watched(shot, Effort::Full, &mut |_| {}, Some(probe))?;
        let error = self.gl.take_error();
        if seen.has_emptied_queries || seen.failure.is_some() {
            self.draw(shot, Effort::Full, &mut |_| {})?;
        }
        seen.failure.or(error.map(|error| anyhow::anyhow!("{error}"))).map_or(Ok(()), Err)
    }

    fn draw_watched(
        &mut self,
        shot: Shot,
        effort: Effort,
        on_pass: &mut dyn FnMut(&str),
        probe: Option<&mut Probe>,
    ) -> Result<Seen> {
        check_pace()?;
        let changed = effort == Effort::Full || self.differs(shot);
        // Recorded first, so that a frame that fails is not tried again until something changes.
        let values = self.settings.values(|_| true);
        let before = self.drawn.take();
        let is_later = before.as_ref().is_none_or(|before| before.shot.time != shot.time);
        let is_other_run = |before: Drawn| {
            before.shot.size != shot.size || before.values != values && !is_later && !self.inputs().is_live
        };
        if before.is_some_and(is_other_run) {
            self.history.restart();
        }
        self.drawn = Some(Drawn {
            shot,
            values,
            readouts: Vec::new(),
            used_time: false,
            wants_another: false,
            is_overdrawn: false,
        });
        self.shown_size = Some(shot.size);
        let moment = unrecorded(|| self.prepare(shot).and_then(|()| self.lead_up_to(shot, is_later, probe.is_none())));
        let moment = moment.or_else(|error| self.check_reset().and(Err(error)))?;
        let is_behind = self.has_history() && self.history.remaining() > 0;

        let values = self.settings.values(|group| group != Group::View);
        let is_news = self.must_compute();
        if is_news {
            self.lint.check_next_frame(self.library.programs());
        }
        let pass = RefCell::new(String::new());
        let on_pass = &mut |name: &str| {
            name.clone_into(&mut pass.borrow_mut());
            on_pass(name);
        };
        let camera = self.camera(shot.size);
        let (gl, picture) = (&self.gl, self.picture.as_mut().context("no picture")?);
        let demo = self.demo.as_mut().context("the demo has not started")?;
        let setup = FrameSetup {
            gl,
            library: &self.library,
            picture: picture.canvas(),
            moment,
            keyboard: &self.keys_in_frame,
            effort,
            changed,
            image_view: self.settings.image_view(),
            on_pass,
        };
        let mut frame = Frame::new(shot.size, camera, setup);
        let fresh_state = |frame: &mut Frame| {
            frame.end_pass();
            unrecorded(|| {
                gl.reset_state(shot.size);
                frame.bind_picture();
                self.library.bind_guard();
            });
        };

        let run = || -> Result<()> {
            let params = self.settings.values(|group| group == Group::Demo);
            if effort == Effort::Full || is_news {
                self.computed = None;
                demo.compute(gl, &mut frame, &params)?;
                check_pace()?;
                self.computed = Some(Computed { values, readouts: frame.take_readouts() });
            }
            fresh_state(&mut frame);
            demo.draw(gl, &mut frame, &params)?;
            fresh_state(&mut frame);
            if self.settings.is_on(view_params::LABELS) {
                unrecorded(|| self.labels.prepare(&mut frame))?;
                self.labels.draw(&mut frame)?;
            }
            if effort == Effort::Full && picture.is_multisampled() {
                frame.pass(RESOLVE_PASS);
                picture.resolve(gl)?;
            }
            Ok(())
        };
        let (library, mirrors) = (&self.library, self.lesson.info().mirrors);
        let mut watch = Watch { gl, library, mirrors, lint: &mut self.lint, pass: &pass, probe, seen: Seen::default() };
        let outcome = intercept(&mut |call| watch.see(call), run);
        let seen = watch.seen;
        let output = frame.finish();
        unrecorded(|| gl.reset_state(shot.size));
        if let Some(drawn) = &mut self.drawn {
            (drawn.used_time, drawn.wants_another) = (output.used_time.get(), output.wants_another || is_behind);
            drawn.readouts = output.readouts;
            if is_behind {
                let value = format!("{} frames to go", self.history.remaining()).into();
                drawn.readouts.push(NamedReadout { name: "catching-up", value });
            }
        }
        self.check_reset()?;
        unrecorded(|| self.conclude()).and(outcome).and(check_pace()).map(|()| seen)
    }

    fn conclude(&mut self) -> Result<()> {
        self.lint.end_frame(&self.gl, self.library.programs());
        if self.library.reject_endless_loop() {
            self.restart();
            self.settings.replace_uniforms(self.library.tweaks());
            bail!(EndlessLoop(self.errors().join("\n")));
        }
        Ok(())
    }

    fn prepare(&mut self, Shot { size, skips_antialiasing, .. }: Shot) -> Result<()> {
        let antialiased = self.is_antialiased() && !skips_antialiasing;
        let is_inherited = self.inherited_picture.is_some();
        self.picture = self.inherited_picture.take().or(self.picture.take());
        if !self.picture.as_ref().is_some_and(|picture| picture.fits(size, antialiased)) {
            // The old one goes first, so that two large ones never exist at once.
            self.picture = None;
            self.picture = Some(Picture::new(&self.gl, size, antialiased, &self.copier)?);
        }
        // `Demo::new` may leave any state. If it fails, the last demo's picture must not pass for this one's.
        let started = self.start();
        self.gl.reset_state(size);
        if let Some(picture) = self.picture.as_mut().filter(|_| started.is_ok() || is_inherited) {
            picture.clear(&self.gl);
        }
        started?;
        self.library.bind_guard();
        for setting in self.settings.in_group(Group::Uniform) {
            self.library.set_tweak(&self.gl, &setting.param, &setting.value);
        }
        Ok(())
    }
}

pub fn check_pace() -> Result<()> {
    ensure!(!pace::is_paused(), "another frame is half drawn");
    ensure!(!pace::is_abandoned(), "the frame was abandoned");
    Ok(())
}
