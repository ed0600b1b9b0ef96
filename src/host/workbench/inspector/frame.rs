//! The call that the frame is stopped at.

use crate::host::inspect::capture::{Request, TargetImage};
use crate::host::inspect::recorder::{CallIndex, CallLog};

#[derive(Default)]
pub struct FrameTab {
    pub selected: Option<CallIndex>,
    pub layer: i32,
    /// Which of the call's targets is in the large view.
    pub image: usize,
}

impl FrameTab {
    pub fn request(&self) -> Request {
        Request { stop: self.selected, layer: self.layer, wants_blocks: false }
    }

    pub fn shown<'a>(&self, images: &'a [TargetImage]) -> Option<&'a TargetImage> {
        images.get(self.image).or(images.first())
    }

    pub fn select_next(&mut self, log: &CallLog) {
        self.selected = log.work().find(|&index| Some(index) > self.selected);
    }

    pub fn select_previous(&mut self, log: &CallLog) {
        self.selected = log.work().filter(|&index| self.selected.is_none_or(|selected| index < selected)).last();
    }
}
