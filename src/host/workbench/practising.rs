//! Doing exercises: opening one, judging each save, hints, and the way from a verdict to the debugger.

use std::rc::Rc;

use anyhow::{Context, Result};

use super::Workbench;
use super::action::{Action, Editing, Panel, Practising};
use super::inspector::debugger::{Picked, Question};
use super::job::Purpose;
use super::preferences::Tab;
use super::session::Session;
use crate::host::debug::Spot;
use crate::host::exercise::{Exercise, Language, Progress, Verdict, apply_case, find_exercise, load_exercises};
use crate::host::output::report;
use crate::host::player::{ANTIALIAS, Assignment};
use crate::kit::Inputs;

impl Workbench {
    pub fn exercises(&self) -> &[Exercise] {
        self.practice.exercises.get_or_init(|| load_exercises(self.catalogue, &self.files))
    }

    /// A Rust answer runs in another process, and its pictures stand in the demo's place.
    pub fn covering_verdict(&self) -> Option<&Rc<Verdict>> {
        self.practice.session.as_ref().filter(|it| it.exercise.language == Language::Rust)?.verdict.as_ref()
    }

    pub(super) fn practise(&mut self, wish: Practising) -> Result<()> {
        let current = self.practice.session.as_ref().map(|session| session.exercise.clone());
        match (wish, current) {
            (Practising::Open(id), _) => self.open_exercise(&find_exercise(self.exercises(), &id)?.clone())?,
            (_, None) => {}
            (Practising::Hint, Some(exercise)) => self.practice.progress = self.practice.work.give_hint(&exercise)?,
            (Practising::Reset, Some(exercise)) => {
                self.practice.work.start(&exercise)?;
                self.show_source(crate::kit::Origin::Disk(self.practice.work.answer_path(&exercise)), None);
                self.edit(Editing::Revert)?;
                self.practice.progress = self.practice.work.forget(&exercise)?;
            }
            (Practising::Debug, Some(_)) => self.debug_verdict()?,
        }
        Ok(())
    }

    pub(super) fn open_exercise(&mut self, exercise: &Exercise) -> Result<()> {
        self.interrupt();
        let (work, gl) = (&self.practice.work, self.player.gl());
        work.start(exercise)?;
        let path = work.answer_path(exercise);
        let files = match exercise.language {
            Language::Glsl => exercise.files_with_answer(&self.files, path.clone(), None),
            Language::Rust => self.files.clone(),
        };
        let session = Session::new(gl, &self.files, exercise, path, &self.post)?;
        let player = self.player.successor(&files, exercise.runs_on, Inputs::default());
        self.switch_to(player, Some(session));
        self.reset_controls();
        self.preferences.inspector_open &= matches!(self.preferences.inspector_tab, Tab::Notes | Tab::Source);
        self.preferences.inspector_tab =
            if self.preferences.inspector_open { Tab::Notes } else { self.preferences.inspector_tab };
        self.show_panel(Panel::Side, true);
        self.submit_answer();
        Ok(())
    }

    /// To the demo's defaults, or to what the open exercise starts with.
    pub(super) fn reset_controls(&mut self) {
        self.player.settings.reset();
        let Some(session) = &mut self.practice.session else { return };
        let was_on_failed_input = session.held_size.take().is_some();
        let (exercise, settings) = (&session.exercise, &mut self.player.settings);
        if exercise.language == Language::Glsl {
            // As the check has it, so that a driver need not compile each answer a second time, for samples.
            settings.assign(&Assignment { name: ANTIALIAS.into(), value: "false".into() }).ok();
        }
        for (name, value) in &exercise.check.set {
            // An answer that has lost one of these is told so by its verdict.
            settings.assign(&Assignment { name: name.clone(), value: value.clone() }).ok();
        }
        if was_on_failed_input {
            self.inspector.debugger.question = Question::default();
        }
        if was_on_failed_input && self.player.inputs().image.is_some() {
            self.set_inputs(Inputs { image: None, ..self.player.inputs().clone() });
        }
    }

    /// The one after the open one.
    pub fn next_exercise(&self) -> Option<&Exercise> {
        let id = &self.practice.session.as_ref()?.exercise.id;
        self.exercises().iter().skip_while(|exercise| exercise.id != *id).nth(1)
    }

    pub(super) fn change_progress(&mut self, change: impl FnOnce(&mut Progress)) {
        match self.practice.work.update(change) {
            Ok(progress) => self.practice.progress = progress,
            Err(error) => self.messages.notice(format!("{error:#}; your progress is not remembered")),
        }
    }

    /// Returns whether the answer has changed.
    pub(super) fn submit_answer(&mut self) -> bool {
        let Some(session) = &mut self.practice.session else { return false };
        match self.practice.work.read_answer(&session.exercise) {
            Ok(text) => session.submit(text),
            Err(error) => {
                self.messages.error(&error);
                true
            }
        }
    }

    /// A GLSL answer is judged once its picture is on show, and not while the demo is held.
    pub(super) fn is_verdict_due(&self) -> bool {
        self.hold.is_none()
            && self.has_drawn
            && self.practice.session.as_ref().is_some_and(Session::waits_for_this_thread)
    }

    pub(super) fn judge_if_due(&mut self) -> bool {
        let judging = self.practice.session.as_ref().filter(|_| self.is_verdict_due()).and_then(Session::judging);
        judging.map(|judging| self.start(Purpose::Verdict, true, judging)).is_some()
    }

    pub(super) fn take_verdict(&mut self, text: &str, outcome: Result<Verdict>) {
        let Some(session) = &mut self.practice.session else { return };
        let Some(verdict) = session.accept(text, outcome) else { return };
        let id = session.exercise.id.clone();
        if verdict.passed {
            if session.held_size.is_some() {
                self.reset_controls();
            }
            self.messages.set_status(format!("{id}: passed. {}", verdict.message));
            self.change_progress(|progress| progress.passed.extend([id]));
        } else {
            report(format_args!("{id}: not yet. {}", verdict.message));
        }
    }

    /// Shows the input that failed, at its own size, and picks the wrong pixel.
    fn debug_verdict(&mut self) -> Result<()> {
        // A job may have the judge. Or it has the demo, and would bring it back with the image that it had.
        self.interrupt();
        let session = self.practice.session.as_mut().context("no exercise is open")?;
        let wrong =
            session.verdict.as_ref().and_then(|verdict| verdict.wrong_pixel).context("the verdict names no pixel")?;
        let case = session.case(wrong.input).context("only a GLSL answer can be debugged")?;
        session.held_size = Some(case.shot.size);
        self.drawing.forget_frames();
        apply_case(&case, &mut self.player)?;
        self.act(Action::Seek(case.shot.time));
        self.act(Action::Pick(Picked::Target(Spot { target_size: wrong.target_size, pixel: wrong.pixel })));
        self.messages.status = format!("showing the input that failed: {}", case.description);
        Ok(())
    }
}
