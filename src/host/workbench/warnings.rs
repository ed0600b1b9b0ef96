//! When to look for the warnings that take a frame of their own: after the picture is on show, and not during a drag.

use std::collections::HashSet;
use std::time::{Duration, Instant};

use crate::host::output::report;
use crate::host::player::{Group, Player, Shot};
use crate::kit::params::Value;
use crate::kit::shader::Diagnostic;

/// This long without a change ends a drag.
const QUIET: Duration = Duration::from_millis(300);

/// Made anew whenever the shaders change.
#[derive(Default)]
pub struct Warnings {
    pub(super) examined: Vec<Diagnostic>,
    subject: Option<Subject>,
    due: Option<Instant>,
    /// The strip that shows a warning makes the picture smaller, and so moves any pixel that it names.
    named_size: Option<glam::IVec2>,
    has_followed_size: bool,
    /// Files and lines that the terminal has been told of.
    reported: HashSet<(String, Option<usize>)>,
}

#[derive(PartialEq)]
struct Subject {
    values: Vec<Value>,
    paused_at: Option<f32>,
}

impl Warnings {
    pub fn all<'a>(&'a self, player: &'a Player) -> impl Iterator<Item = &'a Diagnostic> {
        player.warnings().into_iter().chain(&self.examined)
    }

    /// After each frame that went well.
    pub fn note_frame(&mut self, player: &Player, shot: Shot, is_playing: bool) {
        let paused_at = (player.is_animated() && !is_playing).then_some(shot.time);
        let subject = Subject { values: player.settings.values(|group| group != Group::View), paused_at };
        if player.library().is_edited() && self.subject.as_ref() != Some(&subject) {
            let wait = if self.subject.replace(subject).is_some() { QUIET } else { Duration::ZERO };
            (self.due, self.has_followed_size) = (Some(Instant::now() + wait), false);
        } else if !self.has_followed_size && self.named_size.is_some_and(|size| size != shot.size) {
            (self.due, self.has_followed_size) = (Some(Instant::now() + QUIET), true);
        }
        self.report(player);
    }

    pub fn due_at(&self) -> Option<Instant> {
        self.due
    }

    /// Whether it is time to call `debug::examine`.
    pub fn take_due(&mut self) -> bool {
        self.due.take_if(|due| *due <= Instant::now()).is_some()
    }

    pub fn postpone(&mut self) {
        self.due = Some(Instant::now() + QUIET);
    }

    pub fn receive(&mut self, examined: Vec<Diagnostic>, player: &Player, shot: Shot) {
        self.examined = examined;
        self.named_size = (!self.examined.is_empty()).then_some(shot.size);
        self.report(player);
    }

    fn report(&mut self, player: &Player) {
        let place = |warning: &Diagnostic| (warning.path.clone(), warning.line_number());
        let new: Vec<Diagnostic> = self.all(player).filter(|it| !self.reported.contains(&place(it))).cloned().collect();
        self.reported.extend(new.iter().map(place));
        new.iter().for_each(report);
    }
}
