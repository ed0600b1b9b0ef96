//! The exercise that is open, and the verdict on its answer.

use std::cell::{OnceCell, RefCell};
use std::path::PathBuf;
use std::rc::Rc;
use std::sync::mpsc::{Sender, channel};

use anyhow::Result;
use glam::IVec2;

use super::diff::{DiffLine, diff};
use super::job::Outcome;
use super::launch::{News, Postbox};
use super::markdown::{Block, parse};
use crate::host::exercise::{Case, Exercise, GlslRunner, Judge, Language, Progress, RustRunner, Verdict, Work};
use crate::kit::gl::Gl;
use crate::kit::{Files, Origin};

pub struct Practice {
    /// Read once the first picture is on show, or when one is opened.
    pub exercises: OnceCell<Vec<Exercise>>,
    pub work: Work,
    pub progress: Progress,
    pub session: Option<Session>,
}

impl Practice {
    /// Empty until they have been read.
    pub fn listed(&self) -> &[Exercise] {
        self.exercises.get().map_or(&[], Vec::as_slice)
    }
}

pub struct Session {
    pub exercise: Exercise,
    pub path: PathBuf,
    pub task: Vec<Block>,
    pub hints: Vec<Vec<Block>>,
    pub why: Vec<Block>,
    pub verdict: Option<Rc<Verdict>>,
    /// From the learner's answer to the model's, after a pass.
    pub model_answer: Vec<DiffLine>,
    /// The picture's size while it shows an input that failed.
    pub held_size: Option<IVec2>,
    /// The answer as it was last read.
    text: Option<String>,
    pub is_judging: bool,
    judge: Judging,
}

enum Judging {
    /// It needs the window's context. A job borrows it.
    Here(Rc<RefCell<Judge<GlslRunner>>>),
    /// A thread takes texts, and posts `News::Verdict`.
    Elsewhere(Sender<String>),
}

impl Session {
    pub fn new(gl: &Gl, files: &Files, exercise: &Exercise, path: PathBuf, post: &Postbox) -> Result<Self> {
        let judge = match exercise.language {
            Language::Glsl => {
                Judging::Here(Rc::new(Judge::new(exercise, GlslRunner::new(gl, exercise, path.clone())).into()))
            }
            Language::Rust => {
                let runner = RustRunner::new(exercise, files.display_name(&Origin::Disk(path.clone())))?;
                Judging::Elsewhere(start_judge(Judge::new(exercise, runner), post.clone()))
            }
        };
        Ok(Self {
            task: parse(&exercise.task),
            hints: exercise.hints.iter().map(|hint| parse(hint)).collect(),
            why: parse(&exercise.why),
            exercise: exercise.clone(),
            path,
            verdict: None,
            model_answer: Vec::new(),
            held_size: None,
            text: None,
            is_judging: false,
            judge,
        })
    }

    pub fn answer(&self) -> Origin {
        Origin::Disk(self.path.clone())
    }

    /// Returns whether the text is new, and so is to be judged.
    pub fn submit(&mut self, text: String) -> bool {
        if self.text.as_ref() == Some(&text) {
            return false;
        }
        if let Judging::Elsewhere(sender) = &self.judge {
            sender.send(text.clone()).ok();
        }
        (self.text, self.is_judging) = (Some(text), true);
        true
    }

    pub fn waits_for_this_thread(&self) -> bool {
        self.is_judging && matches!(self.judge, Judging::Here(_))
    }

    /// The work of judging a GLSL answer.
    pub fn judging(&self) -> Option<impl FnOnce() -> Outcome + use<>> {
        let Judging::Here(judge) = &self.judge else { return None };
        let (judge, text) = (judge.clone(), self.text.clone()?);
        Some(move || Outcome::Verdict { outcome: judge.borrow_mut().judge(&text).map(Box::new), text })
    }

    /// Returns the verdict, unless the answer has changed since.
    pub fn accept(&mut self, text: &str, outcome: Result<Verdict>) -> Option<Rc<Verdict>> {
        (self.text.as_deref() == Some(text)).then_some(())?;
        let verdict = outcome.unwrap_or_else(Verdict::of_error);
        self.model_answer = if verdict.passed { diff(text, &self.exercise.solution) } else { Vec::new() };
        self.is_judging = false;
        Some(self.verdict.insert(Rc::new(verdict)).clone())
    }

    /// Those on show that may hold letters outside ASCII.
    pub fn texts(&self) -> impl Iterator<Item = &str> {
        let Exercise { title, task, hints, why, solution, .. } = &self.exercise;
        let log = self.verdict.iter().map(|verdict| &verdict.log);
        [title, task, why, solution].into_iter().chain(hints).chain(log).chain(&self.text).map(String::as_str)
    }

    pub fn first_todo(&self) -> Option<usize> {
        self.text.as_ref()?.lines().position(|line| line.contains("TODO")).map(|index| index + 1)
    }

    /// `None` too while a job is judging.
    pub fn case(&self, input: usize) -> Option<Case> {
        let Judging::Here(judge) = &self.judge else { return None };
        judge.try_borrow().ok()?.runner.cases.get(input).cloned()
    }
}

fn start_judge(mut judge: Judge<RustRunner>, post: Postbox) -> Sender<String> {
    let (sender, texts) = channel::<String>();
    std::thread::spawn(move || {
        while let Ok(first) = texts.recv() {
            let text = texts.try_iter().last().unwrap_or(first);
            let outcome = judge.judge(&text).map(Box::new);
            post(News::Verdict { text, outcome });
        }
    });
    sender
}
