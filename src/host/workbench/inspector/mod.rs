//! What the inspector's tabs show. With none open, it asks nothing of a frame but its picture.

pub mod compare;
pub mod debugger;
mod frame;
mod order;
pub mod targets;
pub mod timing;

use anyhow::Result;

use super::preferences::Tab;
use crate::host::inspect::capture::{Capture, Request, TargetImage};
use crate::host::inspect::preview::Look;
use crate::host::inspect::recorder::CallIndex;
use crate::host::inspect::textures::Slice;
use crate::host::player::{Player, Shot};
use crate::kit::gl::Gl;
use crate::kit::shader::Place;
pub use frame::{SetUp, record_set_up};
use order::Need;
pub use order::{Delivery, Order};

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
#[derive(Clone, PartialEq)]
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

    pub fn act(&mut self, wish: Inspect, player: &Player) {
        match wish {
            Inspect::Call(call) => self.frame.selected = call,
            Inspect::NextDraw => self.frame.select_next(&self.capture.log),
            Inspect::PreviousDraw => self.frame.select_previous(&self.capture.log),
            Inspect::CallImage(image) => self.frame.image = image,
            Inspect::CallLayer(layer) => self.frame.layer = layer.max(0),
            Inspect::Target(name) => (self.targets.selected, self.targets.slice) = (name, Slice::default()),
            Inspect::Slice(slice) => self.targets.slice = slice,
            Inspect::Look { subject, look } => (self.look_subject, self.look) = (subject, look),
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

    /// Whether the tab shows more of a frame than its picture, and so has no use for a smaller one.
    pub fn needs_full_size(&self, tab: Option<Tab>) -> bool {
        self.need(tab) != Need::Nothing || matches!(tab, Some(Tab::Targets | Tab::Compare))
    }

    pub fn must_draw(&self, tab: Option<Tab>, player: &Player, shot: Shot) -> bool {
        let need = self.need(tab);
        let wants_times = need == Need::Times && self.timing.wants_more() && player.library().is_usable();
        player.is_stale(shot) || wants_times || need != Need::Nothing && need != self.served
    }

    /// The editor shows the values too, once there are any.
    pub fn must_debug(&self, tab: Option<Tab>) -> bool {
        let is_wanted = tab == Some(Tab::Debug) || tab == Some(Tab::Source) && self.debugger.answered_once();
        is_wanted && self.debugger.is_stale(self.generation)
    }

    /// Whether the tab still shows the answer to an earlier question, or of an earlier shader.
    pub fn is_behind(&self, tab: Tab) -> bool {
        match self.need(Some(tab)) {
            Need::Capture(request) => request != self.capture.request,
            Need::Times => self.timing.is_outdated,
            Need::Nothing => tab == Tab::Debug && self.debugger.is_stale(self.generation),
        }
    }

    pub fn needs_frame(&self, tab: Option<Tab>, player: &Player, shot: Shot) -> bool {
        self.must_draw(tab, player, shot)
            || self.must_debug(tab)
            || tab == Some(Tab::Timing) && self.timing.is_waiting()
            || tab == Some(Tab::Compare) && self.compare.is_stale(shot)
    }

    /// What the next frame has to deliver. It may run later, and in parts.
    pub fn order(&mut self, tab: Option<Tab>, player: &Player, shot: Shot) -> Order {
        let need = self.need(tab);
        let has_changed = player.is_stale(shot) && (player.must_compute() || !player.is_animated());
        if need == Need::Times && (self.served != need || has_changed) {
            self.timing.restart();
        }
        Order { need, shot, timer: (need == Need::Times).then(|| self.timing.lend_timer()) }
    }

    /// Returns how the frame went.
    pub fn receive(&mut self, Delivery { order, capture, outcome }: Delivery) -> Result<()> {
        // The frame after a resize also makes its targets anew. The one after that is the typical frame.
        self.is_second_try = capture.log.creates_objects() && !self.is_second_try;
        self.served = if self.is_second_try { Need::Nothing } else { order.need };
        self.capture = capture;
        order.timer.into_iter().for_each(|timer| self.timing.take_back(timer));
        self.note_new_texels();
        outcome
    }

    /// Also after a frame that was abandoned.
    pub fn note_new_texels(&mut self) {
        self.generation += 1;
        self.targets.forget_texels();
    }

    /// Between frames.
    pub fn look(&mut self, tab: Tab, player: &mut Player) -> Result<()> {
        player.resolve()?;
        if tab == Tab::Timing {
            self.timing.collect();
        }
        Ok(())
    }
}
