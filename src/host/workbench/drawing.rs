//! Which job comes next, and what is on show meanwhile.

use std::rc::Rc;
use std::time::Duration;

use glam::IVec2;

use super::inspector::{SetUp, record_set_up};
use super::job::{Job, Outcome, Pacing, Purpose};
use super::preferences::Tab;
use super::speed::{BRIEF, Load, Speed, TEDIOUS};
use super::subject::Subject;
use super::{Action, Workbench};
use crate::host::debug::examine;
use crate::host::pace::Allocator;
use crate::host::player::{Backdrop, Miniature, Picture, Shot};
use crate::kit::Effort;
use crate::kit::gl::Gl;

/// While frames take longer, the panels answer a key or a click before the next one.
const NOTICEABLE: Duration = Duration::from_millis(50);

#[derive(Default)]
pub struct Drawing {
    /// `None` draws everything in one go.
    pub pacing: Option<Pacing>,
    pub(super) job: Option<Job>,
    /// Without it, a job waits for the storage of a large texture.
    pub allocator: Option<Rc<Allocator>>,
    pub(super) speed: Speed,
    /// Draws an image demo's drafts.
    pub miniature: Option<Miniature>,
    pub backdrop: Backdrop,
    pub on_show: OnShow,
    /// A's last finished picture, in a comparison.
    pub pinned_backdrop: Backdrop,
    pub(super) is_pinned_unseen: bool,
    /// Of the last picture or draft of today's shaders.
    pub(super) shown: Option<Subject>,
    /// A frame has ended since the window last drew.
    pub(super) has_news: bool,
    /// A button is down, and has changed something.
    pub(super) is_dragging: bool,
    /// These need the demo or its finished picture, which a job has.
    pub(super) waiting: Vec<Action>,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub enum OnShow {
    #[default]
    Picture,
    /// The backdrop, with the last finished picture.
    Earlier,
    /// The backdrop, with a smaller picture.
    Draft,
    Nothing,
}

impl Drawing {
    /// When the shaders or the inputs have changed.
    pub(super) fn forget_frames(&mut self) {
        (self.speed, self.shown, self.miniature) = Default::default();
    }

    pub(super) fn keep(&mut self, gl: &Gl, picture: Option<&Picture>, kept_as: OnShow) {
        let kept = picture.map(|picture| self.backdrop.keep(gl, picture));
        self.on_show = if matches!(kept, Some(Ok(()))) { kept_as } else { OnShow::Nothing };
    }
}

impl Workbench {
    /// While it is, the panels have to be drawn in another context.
    pub fn is_mid_frame(&self) -> bool {
        self.drawing.job.is_some()
    }

    pub fn is_slow(&self) -> bool {
        self.is_mid_frame() || self.drawing.speed.takes_over(NOTICEABLE) && !self.drawing.is_dragging
    }

    /// What the window says over a picture that the learner should not trust yet, or is waiting on.
    pub fn unfinished(&self) -> Option<String> {
        let Drawing { job, on_show, speed, is_dragging, .. } = &self.drawing;
        let long_job = job.as_ref().filter(|job| job.expected() > BRIEF || speed.takes_over(BRIEF));
        let doing = match long_job.map(|job| &job.purpose) {
            _ if *on_show == OnShow::Draft && *is_dragging => return Some("unfinished until you let go".to_owned()),
            Some(Purpose::Picture(_)) => "unfinished, drawing",
            Some(Purpose::Pinned) => "unfinished, drawing A",
            Some(Purpose::SetUp) => "recording the set-up",
            Some(Purpose::Debugger(_)) => "tracing",
            Some(Purpose::Warnings) => "looking for NaN and lost draws",
            None | Some(Purpose::Recording | Purpose::Verdict) => {
                return matches!(on_show, OnShow::Draft | OnShow::Nothing).then(|| "unfinished".to_owned());
            }
        };
        long_job.map(|job| format!("{doing} … {:.1} s", job.worked.as_secs_f32()))
    }

    /// A picture is under way that will not take long.
    pub fn is_picture_near(&self) -> bool {
        self.picture_job().is_some_and(|job| job.expected() < BRIEF)
    }

    pub(super) fn picture_job(&self) -> Option<&Job> {
        self.drawing.job.as_ref().filter(|job| matches!(job.purpose, Purpose::Picture(_)))
    }

    /// A job has ended between two of the window's frames.
    pub fn has_unseen_picture(&self) -> bool {
        self.drawing.has_news && self.hold.is_none()
    }

    pub fn needs_frame(&self) -> bool {
        let is_wanted = || match self.is_miniature_next() {
            true => self.lacks_even_a_draft(),
            false => self.is_playing() || self.inspector.needs_frame(self.open_tab(), &self.player, self.next_shot()),
        };
        self.hold.is_none() && !self.is_mid_frame() && (self.drawing.has_news || is_wanted())
    }

    /// Brings the picture up to date, or starts on that. Returns whether there is a new one.
    pub fn advance(&mut self, size: IVec2) -> bool {
        self.size = size;
        self.open_source_tab();
        if self.hold.is_some() {
            return false;
        }
        self.drop_outdated_job();
        // A frame that ended between two of the window's is shown before the next begins.
        if !self.is_mid_frame() && !self.drawing.has_news {
            self.clock.tick(self.player.is_animated());
            self.start_next_job();
        }
        if let Some(tab) = self.open_tab().filter(|_| !self.is_mid_frame() && self.drawing.on_show == OnShow::Picture) {
            match self.inspector.look(tab, &mut self.player) {
                Err(error) => self.note_failure(Some(format!("{error:#}"))),
                Ok(()) if tab == Tab::Compare => self.draw_pinned_if_due(),
                Ok(()) => {}
            }
        }
        std::mem::take(&mut self.drawing.has_news)
    }

    /// After a frame of the window that had a new picture.
    pub fn note_frame_time(&mut self, took: Duration) {
        self.drawing.speed.note_whole_frame(took);
    }

    pub(super) fn subject(&self) -> Subject {
        Subject::of(&self.player, self.shot())
    }

    pub(super) fn is_current(&self, subject: &Subject) -> bool {
        let is_of_its_time = self.is_playing() || !self.player.is_animated() || subject.shot.time == self.clock.time();
        subject.looks_like(&self.subject()) && is_of_its_time
    }

    pub(super) fn is_image_demo(&self) -> bool {
        self.player.lesson.info().is_image_demo()
    }

    /// An image that has been filtered is quick to show, and buffers would have to start again.
    pub(super) fn may_draft(&self) -> bool {
        (!self.is_image_demo() || self.player.must_compute())
            && !self.player.has_history()
            && !self.inspector.needs_full_size(self.open_tab())
    }

    fn is_miniature_next(&self) -> bool {
        self.is_image_demo() && self.next_halvings() > 0
    }

    pub(super) fn lacks_even_a_draft(&self) -> bool {
        !self.drawing.shown.as_ref().is_some_and(|shown| self.is_current(shown))
    }

    fn next_halvings(&self) -> u32 {
        let Drawing { pacing, speed, is_dragging, .. } = &self.drawing;
        match () {
            _ if pacing.is_none() || !self.may_draft() => 0,
            _ if *is_dragging => speed.drag_halvings(self.size),
            _ if speed.takes_over(TEDIOUS) && self.lacks_even_a_draft() => speed.preview_halvings(self.size),
            _ => 0,
        }
    }

    fn next_load(&self) -> Load {
        let is_quick_to_compile =
            !self.player.lesson.info().slow_to_compile && self.drawing.speed.was_quick_to_compile();
        Load {
            size: self.size,
            halvings: self.next_halvings(),
            sheds_antialiasing: self.player.is_antialiased() && is_quick_to_compile,
            is_news: self.player.must_compute(),
            is_leap: self.drawing.shown.as_ref().is_some_and(|shown| shown.is_a_leap_from(&self.player)),
            is_inspected: false,
        }
    }

    fn next_shot(&self) -> Shot {
        let load = self.next_load();
        Shot {
            size: load.drawn_size(),
            skips_antialiasing: load.halvings > 0 && load.sheds_antialiasing,
            ..self.shot()
        }
    }

    fn start_next_job(&mut self) {
        let (tab, shot, is_draft) = (self.open_tab(), self.next_shot(), self.next_halvings() > 0);
        if !is_draft && !self.drawing.is_dragging {
            self.drawing.miniature = None;
            self.player.restart_if_spoiled();
        }
        if self.is_miniature_next() {
            if self.lacks_even_a_draft() {
                self.start_miniature(self.next_load());
            }
        } else if self.inspector.must_draw(tab, &self.player, shot) {
            let order = self.inspector.order(tab, &self.player, shot);
            let load = Load { is_inspected: order.effort() == Effort::Full, ..self.next_load() };
            let is_quick = self.drawing.speed.is_quick(load, self.drawing.is_dragging);
            let may_pause = self.prepare_to_pause(is_quick);
            let mut twin = Box::new(self.player.lend());
            self.start(Purpose::Picture(load), may_pause, move || {
                let delivery = Box::new(order.carry_out(&mut twin, may_pause));
                Outcome::Picture { twin, delivery, load }
            });
        } else if !is_draft && self.inspector.must_debug(tab) {
            // It waits for a frame in which the demo is not drawn, so that a drag or a moving picture stays smooth.
            let may_pause = self.prepare_to_pause(false);
            let (mut twin, mut debugger) = (Box::new(self.player.lend()), Box::new(self.inspector.debugger.lend()));
            let generation = self.inspector.generation;
            self.start(Purpose::Debugger(debugger.question.clone()), may_pause, move || {
                debugger.update(&mut twin, shot, generation);
                Outcome::Debugger { twin, debugger }
            });
        }
    }

    fn start_miniature(&mut self, load: Load) {
        // Whole levels, or a demo of pyramids would show blocks of another size than it has.
        let Ok(miniature) = self.player.miniature(load.halvings.div_ceil(2), self.drawing.miniature.take()) else {
            return self.drawing.forget_frames();
        };
        let may_pause = !self.drawing.speed.is_quick(load, self.drawing.is_dragging);
        let (mut miniature, shot) = (Box::new(miniature), self.shot());
        self.start(Purpose::Picture(load), may_pause, move || {
            let outcome = miniature.draw(shot);
            Outcome::Miniature { miniature, outcome, load }
        });
    }

    /// Before the picture is drawn over. Returns whether the frame may be paused.
    fn prepare_to_pause(&mut self, is_quick: bool) -> bool {
        let may_pause = self.drawing.pacing.is_some() && !is_quick;
        if may_pause && self.drawing.on_show == OnShow::Picture {
            self.drawing.keep(self.player.gl(), self.player.picture(), OnShow::Earlier);
        }
        may_pause
    }

    /// Returns whether the warnings have changed already.
    pub(super) fn examine_if_due(&mut self) -> bool {
        if !self.warnings.take_due() {
            return false;
        }
        let before = self.warnings.examined.clone();
        let (copy, shot) = (self.player.pinned_copy(), self.shot());
        self.start(Purpose::Warnings, true, move || Outcome::Warnings(examine(&copy, shot)));
        before != self.warnings.examined
    }

    pub(super) fn is_set_up_due(&self) -> bool {
        matches!(self.inspector.frame.set_up, SetUp::Wanted) && self.hold.is_none()
    }

    /// Returns whether it was.
    pub(super) fn record_set_up_if_due(&mut self) -> bool {
        if !self.is_set_up_due() {
            return false;
        }
        let (copy, shot) = (self.player.pinned_copy(), self.shot());
        self.start(Purpose::SetUp, true, move || Outcome::SetUp(record_set_up(copy, shot)));
        true
    }

    /// The picture comes first.
    pub(super) fn may_start_other_work(&self) -> bool {
        let Drawing { job, has_news, is_dragging, on_show, .. } = &self.drawing;
        job.is_none() && !has_news && !is_dragging && (*on_show == OnShow::Picture || self.hold.is_some())
    }
}
