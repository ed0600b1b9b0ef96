//! Running a job: its slices, giving it up, and taking in what it gives back.

use std::time::{Duration, Instant};

use anyhow::Result;

use super::Workbench;
use super::drawing::OnShow;
use super::inspector::SetUp;
use super::job::{Job, Outcome, Pacing, Purpose};
use super::preferences::Tab;
use super::speed::{BRIEF, TEDIOUS};
use super::subject::Subject;
use crate::host::output::report;
use crate::host::pace::Care;
use crate::host::player::EndlessLoop;

impl Workbench {
    pub(super) fn start(&mut self, purpose: Purpose, may_pause: bool, work: impl FnOnce() -> Outcome + 'static) {
        let (subject, started) = (self.subject(), Instant::now());
        let Some(pacing) = self.drawing.pacing.filter(|_| may_pause) else {
            let outcome = work();
            return self.conclude(outcome, subject, started.elapsed());
        };
        let is_likely_quick =
            !self.drawing.speed.takes_over(BRIEF) && matches!(purpose, Purpose::Picture(_) | Purpose::Pinned);
        let care = self.care(pacing, &purpose);
        match Job::new(self.player.gl(), purpose, subject, care, work) {
            Ok(job) => self.drawing.job = Some(job),
            // The demo has gone with the work.
            Err(error) => {
                self.player.set_inputs(self.player.inputs().clone());
                self.give_up_pacing(&error);
            }
        }
        self.work_for(if is_likely_quick { pacing.first_slice } else { Duration::ZERO });
        // The driver's compiling may have had all of that, and showing the panels now would only put the picture off.
        // A photo's upload has no forecast, however long it is.
        let is_near_its_end = |job: &Job| job.forecast() < pacing.last_stretch && !self.is_image_demo();
        if is_likely_quick && self.drawing.job.as_ref().is_some_and(is_near_its_end) {
            self.work_for(pacing.last_stretch);
        }
    }

    fn care(&self, pacing: Pacing, purpose: &Purpose) -> Care {
        let players = [&self.player].into_iter().chain(self.inspector.compare.pinned());
        let programs = players.flat_map(|player| player.library().programs());
        let shipped_programs =
            programs.filter(|program| !program.is_edited()).map(|program| program.handle()).collect();
        let doubts_meshes = match purpose {
            Purpose::Picture(load) => self.drawing.speed.may_be_slow(*load),
            _ => self.drawing.speed.takes_over(BRIEF),
        };
        Care { part: pacing.part, shipped_programs, doubts_meshes, allocator: self.drawing.allocator.clone() }
    }

    pub fn give_up_pacing(&mut self, cause: &anyhow::Error) {
        self.interrupt();
        self.drawing.pacing = None;
        self.messages.notice(format!("{cause:#}, so the window will wait for slow frames"));
    }

    /// A slice of the job, if there is one. Returns whether it has ended.
    pub fn work(&mut self) -> bool {
        let Some(pacing) = self.drawing.pacing.filter(|_| self.is_mid_frame()) else { return false };
        self.drop_outdated_job();
        self.work_for(pacing.slice);
        !self.is_mid_frame()
    }

    fn work_for(&mut self, slice: Duration) {
        let Some(mut job) = self.drawing.job.take() else { return };
        match job.work_for(slice) {
            Some(outcome) => self.conclude(outcome, job.subject, job.worked),
            None => self.drawing.job = Some(job),
        }
    }

    /// Whether the job is worth waiting for. Buffers that lose a frame have to start again from the first.
    pub(super) fn should_let_finish(&self) -> bool {
        self.is_picture_near() || self.picture_job().is_some() && self.player.has_history()
    }

    pub(super) fn drop_outdated_job(&mut self) {
        let Some(job) = &self.drawing.job else { return };
        let is_outdated = match &job.purpose {
            Purpose::Picture(_) if self.is_image_demo() => !job.subject.has_params_of(&self.subject()),
            Purpose::Picture(load) => {
                let is_tedious = job.worked > BRIEF / 2 && job.expected() > TEDIOUS;
                let is_news = load.halvings == 0 && is_tedious && !self.drawing.speed.takes_over(TEDIOUS);
                !self.is_current(&job.subject) || is_news && self.may_draft() && self.lacks_even_a_draft()
            }
            Purpose::Debugger(asked) => !self.is_current(&job.subject) || *asked != self.inspector.debugger.question,
            Purpose::Pinned => {
                let is_worth_finishing = job.expected() < BRIEF || self.player.has_history();
                !self.is_current(&job.subject) && !is_worth_finishing || self.open_tab() != Some(Tab::Compare)
            }
            Purpose::SetUp | Purpose::Verdict | Purpose::Warnings => !self.is_current(&job.subject),
            Purpose::Recording => false,
        };
        if is_outdated && !self.should_let_finish() {
            self.interrupt();
        }
    }

    /// Abandons the job, if there is one. What it was for is due again.
    pub(super) fn interrupt(&mut self) {
        let Some(mut job) = self.drawing.job.take() else { return };
        let (expected, is_dragging) = (job.expected(), self.drawing.is_dragging);
        match job.abandon() {
            Some(Outcome::Picture { twin, load, .. }) => {
                self.player.take_back_unfinished(*twin);
                self.inspector.note_new_texels();
                self.drawing.speed.note_abandoned(load, expected, is_dragging);
            }
            Some(Outcome::Miniature { load, .. }) => self.drawing.speed.note_abandoned(load, expected, is_dragging),
            Some(Outcome::Debugger { twin, .. }) => self.player.take_back_unfinished(*twin),
            Some(Outcome::Warnings(_)) => self.warnings.postpone(),
            Some(Outcome::Recording { recording, .. }) => self.go_on_with(recording),
            Some(Outcome::Pinned { twin, .. }) => self.inspector.compare.take_back_unfinished(*twin),
            Some(Outcome::SetUp(_) | Outcome::Verdict { .. }) | None => {}
        }
    }

    fn conclude(&mut self, outcome: Outcome, subject: Subject, took: Duration) {
        match outcome {
            Outcome::Picture { twin, delivery, load } => {
                self.player.take_back(*twin);
                self.player.show_at(load.size);
                self.drawing.speed.note(load, took);
                (self.drawing.on_show, self.drawing.has_news) = (OnShow::Picture, true);
                let outcome = self.inspector.receive(*delivery);
                if load.halvings > 0 {
                    self.drawing.keep(self.player.gl(), self.player.picture(), OnShow::Draft);
                } else if outcome.is_ok() {
                    self.warnings.note_frame(&self.player, subject.shot, self.is_playing());
                }
                (self.drawing.shown, self.has_drawn) = (Some(subject), true);
                self.note_outcome(outcome);
            }
            Outcome::Miniature { miniature, outcome: Ok(()), load } => {
                self.drawing.speed.note(load, took);
                self.drawing.keep(self.player.gl(), miniature.player.picture(), OnShow::Draft);
                (self.drawing.shown, self.drawing.has_news) = (Some(subject), true);
                self.drawing.miniature = Some(*miniature);
            }
            // So the full picture comes next, and tells of the fault.
            Outcome::Miniature { .. } => self.drawing.forget_frames(),
            Outcome::Debugger { twin, debugger } => {
                self.player.take_back(*twin);
                (self.inspector.debugger, self.drawing.on_show) = (*debugger, OnShow::Picture);
            }
            Outcome::Pinned { twin, outcome } => self.take_pinned_picture(*twin, outcome, took),
            Outcome::SetUp(calls) => self.inspector.frame.set_up = SetUp::Listed(calls),
            Outcome::Verdict { text, outcome } => self.take_verdict(&text, outcome.map(|verdict| *verdict)),
            Outcome::Warnings(found) => self.warnings.receive(found, &self.player, subject.shot),
            Outcome::Recording { recording, outcome } => self.take_recorded_frame(recording, outcome),
        }
        self.act_on_those_waiting();
    }

    fn note_outcome(&mut self, outcome: Result<()>) {
        match self.judge_new_image(outcome) {
            Ok(()) => self.note_failure(None),
            Err(error) if error.is::<EndlessLoop>() => {
                self.messages.status.clear();
                self.shaders_changed();
                self.note_failure(None);
            }
            Err(error) => self.note_failure(self.player.library().is_usable().then(|| format!("{error:#}"))),
        }
    }

    pub(super) fn note_failure(&mut self, failure: Option<String>) {
        if failure != self.failure {
            failure.iter().for_each(|failure| report(format_args!("error: {failure}")));
            self.failure = failure;
        }
    }
}
