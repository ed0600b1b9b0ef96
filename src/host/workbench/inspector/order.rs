//! One frame of the demo, with whatever the open tab wants to know of it.

use anyhow::Result;

use crate::host::inspect::capture::{Capture, Request, capture};
use crate::host::inspect::timing::PassTimer;
use crate::host::pace::working_clock;
use crate::host::player::{Player, Shot};
use crate::kit::Effort;

/// What a tab needs of a frame besides its picture.
#[derive(Clone, Copy, PartialEq)]
pub enum Need {
    Nothing,
    Capture(Request),
    Times,
}

pub struct Order {
    pub(super) need: Need,
    pub(super) shot: Shot,
    pub(super) timer: Option<PassTimer>,
}

pub struct Delivery {
    pub(super) order: Order,
    pub(super) capture: Capture,
    pub(super) outcome: Result<()>,
}

impl Order {
    pub fn effort(&self) -> Effort {
        if self.need == Need::Nothing { Effort::Interactive } else { Effort::Full }
    }

    pub fn carry_out(mut self, player: &mut Player, may_pause: bool) -> Delivery {
        let (gl, shot, effort) = (player.gl().clone(), self.shot, self.effort());
        let (outcome, capture) = match (self.need, &mut self.timer) {
            (Need::Capture(request), _) => {
                capture(&gl, player.library().clone(), request, || player.draw(shot, effort, &mut |_| {}))
            }
            (_, Some(timer)) => {
                timer.working_clock = may_pause.then_some(working_clock);
                let outcome = player.draw(shot, effort, &mut |pass| timer.start_pass(pass));
                timer.end_frame();
                (outcome, Capture::default())
            }
            _ => (player.draw(shot, effort, &mut |_| {}), Capture::default()),
        };
        Delivery { order: self, capture, outcome }
    }
}
