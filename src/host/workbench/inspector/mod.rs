//! What the inspector's tabs show. With none open, it does nothing but pass the frame on to the player.

pub mod compare;
pub mod debugger;
mod frame;
pub mod targets;
pub mod timing;

use anyhow::Result;

use super::preferences::Tab;
use crate::host::inspect::capture::{Capture, Request, TargetImage, capture};
use crate::host::inspect::preview::Look;
use crate::host::inspect::recorder::CallIndex;
use crate::host::inspect::texels::Slice;
use crate::host::player::{Player, Shot};
use crate::kit::Effort;
use crate::kit::gl::Gl;
use crate::kit::shader::Place;

pub struct Inspector {
    pub debugger: debugger::Debugger,
    pub frame: frame::FrameTab,
    pub targets: targets::TargetsTab,
    pub timing: timing::TimingTab,
    pub compare: compare::CompareTab,
    pub capture: Capture,
    /// Counts the demo's frames, so that what was read from an earlier one is known to be old.
    pub generation: u64,
    look: Look,
    /// The image that `look` was chosen for.
    look_subject: String,
    /// What the last frame was drawn for.
    served: Need,
    is_second_try: bool,
}

/// What can be asked of the inspector.
#[derive(Clone)]
pub enum Inspect {
    /// `None` is the whole frame.
    Call(Option<CallIndex>),
    NextDraw,
    PreviousDraw,
    CallImage(usize),
    CallLayer(i32),
    Target(Option<String>),
    Slice(Slice),
    Look {
        subject: String,
        look: Look,
    },
    /// Whether the Frame tab lists the calls that made the demo's objects.
    SetUp(bool),
    Debug(debugger::Question),
    Turn {
        place: Place,
        turn: usize,
    },
    Pin,
    PinShipped,
    Unpin,
    Compare(compare::Viewing),
    MeasureAgain,
}

/// What a tab needs of a frame besides its picture.
#[derive(Clone, Copy, PartialEq)]
enum Need {
    Nothing,
    Capture(Request),
    Times,
}

impl Inspector {
    pub fn new(gl: &Gl) -> Self {
        Self {
            debugger: Default::default(),
            frame: Default::default(),
            targets: Default::default(),
            timing: timing::TimingTab::new(gl),
            compare: Default::default(),
            look: Look::default(),
            look_subject: String::new(),
            capture: Capture::default(),
            served: Need::Nothing,
            is_second_try: false,
            generation: 0,
        }
    }

    pub fn leave_demo(&mut self) {
        *self = Self { generation: self.generation, ..Self::new(&self.timing.gl) };
    }

    pub fn act(&mut self, wish: Inspect, player: &Player, shot: Shot) {
        match wish {
            Inspect::Call(call) => self.frame.selected = call,
            Inspect::NextDraw => self.frame.select_next(&self.capture.log),
            Inspect::PreviousDraw => self.frame.select_previous(&self.capture.log),
            Inspect::CallImage(image) => self.frame.image = image,
            Inspect::CallLayer(layer) => self.frame.layer = layer.max(0),
            Inspect::Target(name) => (self.targets.selected, self.targets.slice) = (name, Slice::default()),
            Inspect::Slice(slice) => self.targets.slice = slice,
            Inspect::Look { subject, look } => (self.look_subject, self.look) = (subject, look),
            Inspect::SetUp(is_wanted) => self.frame.set_up = is_wanted.then(|| frame::record_set_up(player, shot)),
            Inspect::Debug(question) => self.debugger.question = question,
            Inspect::Turn { place, turn } => self.debugger.choose_turn(place, turn),
            Inspect::PinShipped => self.compare.pin(Some(player.shipped_copy())),
            Inspect::Pin => self.compare.pin(Some(player.pinned_copy())),
            Inspect::Unpin => self.compare.pin(None),
            Inspect::Compare(viewing) => self.compare.viewing = viewing,
            Inspect::MeasureAgain => self.timing.restart(),
        }
    }

    /// How the learner wants that image shown.
    pub fn look_of(&self, image: &TargetImage) -> Look {
        if self.look_subject == image.name { self.look } else { Look::default() }
    }

    fn need(&self, tab: Option<Tab>) -> Need {
        match tab {
            Some(Tab::Frame) => Need::Capture(self.frame.request()),
            Some(Tab::Buffers) => Need::Capture(Request { wants_blocks: true, ..Request::default() }),
            Some(Tab::Timing) => Need::Times,
            _ => Need::Nothing,
        }
    }

    fn must_draw(&self, tab: Option<Tab>, player: &Player, shot: Shot) -> bool {
        let need = self.need(tab);
        let wants_times = need == Need::Times && self.timing.wants_more() && player.library().is_usable();
        player.is_stale(shot) || wants_times || need != Need::Nothing && need != self.served
    }

    /// The editor shows the values too, once there are any.
    fn must_debug(&self, tab: Option<Tab>) -> bool {
        let is_wanted = tab == Some(Tab::Debug) || tab == Some(Tab::Source) && self.debugger.answered_once();
        is_wanted && self.debugger.is_stale(self.generation)
    }

    pub fn needs_frame(&self, tab: Option<Tab>, player: &Player, shot: Shot) -> bool {
        self.must_draw(tab, player, shot)
            || self.must_debug(tab)
            || tab == Some(Tab::Timing) && self.timing.is_waiting()
            || tab == Some(Tab::Compare) && self.compare.is_stale(shot)
    }

    /// Draws the demo if that is needed, and then returns how it went.
    pub fn update(&mut self, tab: Option<Tab>, player: &mut Player, shot: Shot) -> Option<Result<()>> {
        let outcome = self.must_draw(tab, player, shot).then(|| self.draw_demo(self.need(tab), player, shot));
        // It waits for a frame in which the demo is not drawn, so that a drag or a moving picture stays smooth.
        if outcome.is_none() && self.must_debug(tab) {
            self.debugger.update(player, shot, self.generation);
        }
        if tab.is_some()
            && let Err(error) = player.resolve()
        {
            return Some(Err(error));
        }
        match tab {
            Some(Tab::Timing) => self.timing.collect(),
            Some(Tab::Compare) => self.compare.update(player, shot, outcome.is_some()),
            _ => {}
        }
        outcome
    }

    fn draw_demo(&mut self, need: Need, player: &mut Player, shot: Shot) -> Result<()> {
        if need == Need::Times && (self.served != need || player.is_stale(shot) && !player.is_animated()) {
            self.timing.restart();
        }
        (self.served, self.capture) = (need, Capture::default());
        self.generation += 1;
        self.targets.forget_texels();
        match need {
            Need::Nothing => player.draw(shot, Effort::Interactive, &mut |_| {}),
            Need::Times => self.timing.time(player, shot),
            Need::Capture(request) => {
                let gl = player.gl().clone();
                let outcome;
                (outcome, self.capture) = capture(&gl, request, || player.draw(shot, Effort::Full, &mut |_| {}));
                // The frame after a resize also makes its targets anew. The one after that is the typical frame.
                self.is_second_try = self.capture.log.creates_objects() && !self.is_second_try;
                if self.is_second_try {
                    self.served = Need::Nothing;
                }
                outcome
            }
        }
    }
}
