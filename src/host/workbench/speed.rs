//! What the last frames took, and what follows for the next: whether it is drawn in parts, and how small a draft is.

use std::time::Duration;

use glam::IVec2;

use crate::kit::params::{Param, Value};

/// A frame that is known to take less is drawn in one go.
const QUICK: Duration = Duration::from_millis(120);
/// With the panels. A drag wants 20 frames a second.
const SMOOTH: Duration = Duration::from_millis(44);
/// Once the pixels take less, shrinking gains nothing: the rest is vertices, shadow maps and the panels.
const NEGLIGIBLE: Duration = Duration::from_millis(8);
/// An outdated frame that is shorter gets to finish, or a drag would show none at all.
pub const BRIEF: Duration = Duration::from_millis(300);
/// A picture that takes longer gets a draft first.
pub const TEDIOUS: Duration = Duration::from_secs(1);
const LONG_COMPILE: Duration = Duration::from_millis(600);
const PREVIEW: Duration = Duration::from_millis(200);
const MOST_HALVINGS: u32 = 10;
/// Of a slider's length.
const LEAP: f32 = 0.2;

/// What a frame has to do.
#[derive(Clone, Copy)]
pub struct Load {
    pub size: IVec2,
    /// How often a draft halves the work: the pixels of `size`, or those of an image demo's image. 0 is the full picture.
    pub halvings: u32,
    /// The first halving then does only that.
    pub sheds_antialiasing: bool,
    /// A parameter has changed, which can make a quick demo slow.
    pub is_news: bool,
    /// A control or the view has moved so far that the last frame says nothing of this one.
    pub is_leap: bool,
    pub is_inspected: bool,
}

/// Whether a control has moved by more than a drag does from one frame to the next.
pub fn is_leap(param: &Param, from: &Value, to: &Value) -> bool {
    match (from, to) {
        (Value::Int(from), Value::Int(to)) if from.abs_diff(*to) <= 1 => false,
        (Value::Int(_) | Value::Float(_), _) => {
            (param.share_of_range(from.number()) - param.share_of_range(to.number())).abs() > LEAP
        }
        (Value::Vector(_), _) => false,
        (Value::Bool(_) | Value::Choice(_), _) => from != to,
    }
}

impl Load {
    /// The full picture, with nothing new in it.
    pub const fn whole(size: IVec2) -> Self {
        Self { size, halvings: 0, sheds_antialiasing: false, is_news: false, is_leap: false, is_inspected: false }
    }

    pub fn drawn_size(&self) -> IVec2 {
        let scale = 0.5f32.powf(self.halvings.saturating_sub(self.sheds_antialiasing.into()) as f32 / 2.0);
        (self.size.as_vec2() * scale).round().as_ivec2().max(IVec2::ONE)
    }
}

/// In halvings.
fn to_reach(from: Duration, goal: Duration) -> u32 {
    from.div_duration_f32(goal).log2().ceil() as u32
}

#[derive(Clone, Copy)]
struct Measure {
    load: Load,
    took: Duration,
    /// The first of its kind also pays for compiling and for new targets.
    is_first: bool,
}

impl Measure {
    fn scaled_to(&self, size: IVec2) -> Duration {
        self.took.mul_f32(size.as_vec2().element_product() / self.load.drawn_size().as_vec2().element_product())
    }
}

/// Made anew whenever the shaders change.
#[derive(Default)]
pub struct Speed {
    full: Option<Measure>,
    /// Since the last full picture.
    draft: Option<Measure>,
    /// What the last drag arrived at.
    halvings: Option<u32>,
    /// The driver compiled the shaders within it.
    first_frame: Option<Duration>,
}

impl Speed {
    pub fn note(&mut self, load: Load, took: Duration) {
        self.first_frame.get_or_insert(took);
        if load.halvings == 0 {
            (self.full, self.draft) = (Some(Measure { load, took, is_first: self.full.is_none() }), None);
        } else {
            let is_first = self.draft.is_none_or(|before| before.load.halvings != load.halvings);
            (self.draft, self.halvings) = (Some(Measure { load, took, is_first }), Some(load.halvings));
        }
    }

    /// A drag abandons every frame that is not brief, so these are all that it can learn from.
    pub fn note_abandoned(&mut self, load: Load, at_least: Duration, is_dragging: bool) {
        if at_least >= if is_dragging { BRIEF } else { TEDIOUS } {
            self.note(load, at_least);
        }
    }

    /// Drivers do most of the work only when the window is shown.
    pub fn note_whole_frame(&mut self, took: Duration) {
        self.draft.iter_mut().chain(&mut self.full).take(1).for_each(|last| last.took = last.took.max(took));
    }

    /// A driver may compile every shader again for a picture without antialiasing, and a drag would wait for that.
    pub fn was_quick_to_compile(&self) -> bool {
        self.first_frame.is_some_and(|took| took < LONG_COMPILE)
    }

    /// Of the last full picture.
    pub fn takes_over(&self, limit: Duration) -> bool {
        self.full.is_some_and(|full| full.took > limit)
    }

    pub fn is_quick(&self, load: Load, is_dragging: bool) -> bool {
        // After drafts, the last full picture is of where the drag began.
        let known = if load.halvings == 0 { self.full.filter(|_| self.draft.is_none()) } else { self.draft };
        known.is_some_and(|known| {
            known.took.max(known.scaled_to(load.drawn_size())) < QUICK
                && (known.load.is_inspected || !load.is_inspected)
                && (!load.is_news || known.load.is_news && is_dragging)
                && !load.is_leap
        })
    }

    /// Whether there is a reason to fear that even one of its meshes is slow.
    pub fn may_be_slow(&self, load: Load) -> bool {
        load.is_leap || self.draft.or(self.full).is_some_and(|last| last.scaled_to(load.drawn_size()) > BRIEF)
    }

    /// For the draft that comes before a tedious picture.
    pub fn preview_halvings(&self, size: IVec2) -> u32 {
        self.full.map_or(0, |full| to_reach(full.scaled_to(size), PREVIEW).min(MOST_HALVINGS))
    }

    /// For a draft during a drag. 0 if the picture itself is quick enough.
    pub fn drag_halvings(&self, size: IVec2) -> u32 {
        let full = self.full.filter(|full| !full.is_first || full.took > QUICK);
        let Some(full) = full.map(|full| full.scaled_to(size)).filter(|&full| full > SMOOTH) else { return 0 };
        let wanted = match self.draft {
            None => to_reach(full, SMOOTH / 2).max(self.halvings.unwrap_or(0).saturating_sub(1)),
            Some(Measure { load, took, is_first }) => match took {
                _ if is_first => load.halvings,
                _ if took > SMOOTH => load.halvings + to_reach(took, SMOOTH),
                _ if took < SMOOTH / 2 => load.halvings - 1,
                _ => load.halvings,
            },
        };
        wanted.min(to_reach(full, NEGLIGIBLE)).min(MOST_HALVINGS)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const FULL: Load = Load::whole(IVec2::new(1280, 720));

    /// The halvings and milliseconds that a drag arrives at, in a demo whose frames have such a fixed and a pixels' share.
    fn dragged(fixed: f32, pixels: f32) -> (u32, f32) {
        let (mut speed, mut last) = (Speed::default(), (0, 0.0));
        for _ in 0..12 {
            let halvings = speed.drag_halvings(FULL.size);
            last = (halvings, fixed + pixels / 2f32.powi(halvings as i32));
            match (Load { halvings, ..FULL }, Duration::from_secs_f32(last.1 / 1e3)) {
                (load, took) if took < BRIEF => speed.note(load, took),
                (load, took) => speed.note_abandoned(load, took, true),
            }
        }
        last
    }

    #[test]
    fn a_drag_shrinks_the_picture_no_more_than_helps() {
        assert_eq!(dragged(10.0, 25.0).0, 0);
        for (fixed, pixels) in [(10.0, 60.0), (30.0, 200.0), (10.0, 500.0), (10.0, 10_000.0)] {
            let (halvings, took) = dragged(fixed, pixels);
            assert!((22.0 - fixed..50.0).contains(&took), "{halvings} halvings of {pixels} ms take {took}");
        }
        assert_eq!(dragged(100.0, 1.0).0, 4);
    }

    #[test]
    fn a_slow_first_frame_starts_a_drag_small_and_quick_drafts_lead_back_to_the_picture() {
        let mut speed = Speed::default();
        speed.note(FULL, Duration::from_millis(200));
        let drawn = [(); 10].map(|()| {
            let halvings = speed.drag_halvings(FULL.size);
            speed.note(Load { halvings, ..FULL }, Duration::from_millis(2));
            halvings
        });
        assert_eq!(drawn, [4, 4, 3, 3, 2, 2, 1, 1, 0, 0]);
    }

    #[test]
    fn the_first_halving_sheds_the_antialiasing_unless_the_shaders_are_slow_to_compile() {
        let size = |halvings| Load { halvings, sheds_antialiasing: true, ..FULL }.drawn_size();
        assert_eq!([0, 1, 3].map(size), [FULL.size, FULL.size, FULL.size / 2]);
        for (first, is_quick) in [(200, true), (2000, false)] {
            let mut speed = Speed::default();
            [first, 60].into_iter().for_each(|took| speed.note(FULL, Duration::from_millis(took)));
            assert_eq!(speed.was_quick_to_compile(), is_quick);
        }
    }

    #[test]
    fn the_picture_that_ends_a_drag_of_drafts_is_not_trusted() {
        let mut speed = Speed::default();
        speed.note(FULL, Duration::from_millis(50));
        speed.note(Load { halvings: 1, ..FULL }, Duration::from_millis(25));
        assert!(!speed.is_quick(FULL, false));
        speed.note(FULL, Duration::from_millis(50));
        assert!(speed.is_quick(FULL, false));
    }

    #[test]
    fn meshes_are_doubted_after_a_leap_a_slow_frame_or_a_draft_that_foretells_one() {
        let mut speed = Speed::default();
        speed.note(FULL, Duration::from_millis(100));
        assert!(!speed.may_be_slow(FULL) && speed.may_be_slow(Load { is_leap: true, ..FULL }));
        assert!(speed.may_be_slow(Load::whole(2 * FULL.size)));
        let draft = Load { halvings: 4, ..FULL };
        speed.note(draft, Duration::from_millis(40));
        assert!(speed.may_be_slow(FULL) && !speed.may_be_slow(draft));
    }

    #[test]
    fn a_leap_is_measured_along_the_slider() {
        let pixels = Param::new("pixels", "", 14.0).range(4, 100).logarithmic();
        let leaps =
            [(100.0, 60.0), (10.0, 4.0)].map(|(from, to)| is_leap(&pixels, &Value::Float(from), &Value::Float(to)));
        assert_eq!(leaps, [false, true]);
        let level = Param::new("level", "", 1).range(0, 3);
        assert_eq!([1, 2].map(|to| is_leap(&level, &Value::Int(0), &Value::Int(to))), [false, true]);
    }

    #[test]
    fn a_new_value_is_trusted_only_within_a_drag_that_has_been_quick() {
        let (mut speed, news) = (Speed::default(), Load { is_news: true, ..FULL });
        assert!(!speed.is_quick(FULL, false));
        speed.note(FULL, Duration::from_millis(50));
        assert!(speed.is_quick(FULL, false) && !speed.is_quick(news, true));
        assert!(!speed.is_quick(Load { size: 2 * FULL.size, ..FULL }, false));
        speed.note(news, Duration::from_millis(50));
        assert!(speed.is_quick(news, true) && !speed.is_quick(news, false));
        assert!(!speed.is_quick(Load { is_leap: true, ..news }, true));
        speed.note_whole_frame(Duration::from_millis(500));
        assert!(!speed.is_quick(FULL, false));
    }
}
