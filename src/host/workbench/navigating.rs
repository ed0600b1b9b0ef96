//! Leaving one demo or exercise for another.

use super::Workbench;
use super::drawing::OnShow;
use super::notes::Notes;
use super::session::Session;
use crate::host::player::Player;
use crate::kit::Lesson;

impl Workbench {
    pub(super) fn open(&mut self, lesson: Lesson) {
        self.interrupt();
        let inputs = self.inputs_aside.take().unwrap_or_else(|| self.player.inputs().clone());
        let mut next = self.player.successor(&self.files, lesson, inputs);
        self.visited.remove(&lesson.id()).into_iter().for_each(|settings| next.restore(settings));
        self.switch_to(next, None);
    }

    /// The demo that is open, or whose exercise is.
    pub fn lesson_in_menu(&self) -> Lesson {
        self.practice.session.as_ref().map_or(self.player.lesson, |session| session.exercise.demo)
    }

    pub(super) fn switch_to(&mut self, player: Player, session: Option<Session>) {
        let left = std::mem::replace(&mut self.player, player);
        if std::mem::replace(&mut self.practice.session, session).is_none() {
            self.inputs_aside = self.practice.session.is_some().then(|| left.inputs().clone());
            self.visited.insert(left.lesson.id(), left.settings);
        }
        self.drawing.on_show = OnShow::Picture;
        self.source.put_away();
        self.inspector.leave_demo();
        self.postponed.clear();
        self.messages.leave_demo();
        self.drop_those_waiting();
        (self.failure, self.page, self.untried_image) = (None, None, None);
        if !self.clock.paused {
            self.clock.seek(0.0);
        }
        self.arrive();
    }

    pub(super) fn arrive(&mut self) {
        self.notes = Notes::load(&self.files, self.player.lesson);
        self.hold = self.find_hold();
        self.marker.note(&self.player.lesson.id());
        self.preferences.last_demo = Some(self.lesson_in_menu().id());
        self.save_preferences();
        let exercise = self.practice.session.as_ref().map(|session| session.exercise.id.clone());
        if self.practice.progress.current != exercise {
            self.change_progress(|progress| progress.current = exercise);
        }
        self.shaders_changed();
    }

    /// The course is a ring: after the last demo comes the first.
    pub(super) fn open_neighbour(&mut self, step: isize) {
        let lessons: Vec<Lesson> = self.catalogue.lessons().collect();
        let current = self.lesson_in_menu();
        let here = lessons.iter().position(|lesson| *lesson == current).unwrap_or(0);
        self.open(lessons[(here as isize + step).rem_euclid(lessons.len() as isize) as usize]);
    }
}
