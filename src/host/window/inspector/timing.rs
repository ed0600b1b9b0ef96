//! Milliseconds per pass: the median of the last few frames.

use std::collections::VecDeque;

use anyhow::Result;

use crate::host::inspect::timing::{Method, PassTime, PassTimer, median_passes};
use crate::host::player::{Player, Shot};
use crate::host::window::gui::{Ui, theme};
use crate::host::window::trace::mark;
use crate::kit::Effort;
use crate::kit::gl::Gl;

/// A still demo is drawn this many times, since its first frame also pays for the driver's compiling.
const FRAMES: usize = 7;

pub struct TimingTab {
    pub(super) gl: Gl,
    timer: PassTimer,
    frames: VecDeque<Vec<PassTime>>,
    drawn: usize,
}

impl TimingTab {
    pub fn new(gl: &Gl) -> Self {
        Self { gl: gl.clone(), timer: PassTimer::new(gl, Method::for_driver(gl)), frames: VecDeque::new(), drawn: 0 }
    }

    pub fn restart(&mut self) {
        self.drawn = 0;
    }

    pub fn wants_more(&self) -> bool {
        self.drawn < FRAMES
    }

    pub fn is_waiting(&self) -> bool {
        self.timer.is_waiting()
    }

    pub fn time(&mut self, player: &mut Player, shot: Shot) -> Result<()> {
        let outcome = player.draw(shot, Effort::Full, &mut |pass| self.timer.start_pass(pass));
        self.timer.end_frame();
        self.drawn += 1;
        outcome
    }

    pub fn collect(&mut self) {
        self.frames.extend(self.timer.poll());
        if self.frames.len() > FRAMES {
            self.frames.pop_front();
        }
    }

    pub fn draw(&mut self, ui: Ui) {
        let passes = median_passes(self.frames.make_contiguous());
        let total: f64 = passes.iter().map(|pass| pass.ms).sum();
        ui.heading(format!("{total:.2} ms in all"));
        for PassTime { name, ms } in &passes {
            ui.text(name);
            mark(&ui, format_args!("time of {name}"));
            ui.same_line_with_pos(0.4 * ui.content_region_max()[0]);
            ui.code(theme::GOOD, format!("{ms:7.2}"));
            ui.same_line();
            let share = (ms / total.max(1e-9)) as f32;
            imgui::ProgressBar::new(share).size([-1.0, ui.text_line_height()]).overlay_text("").build(&ui);
        }
        ui.spacing();
        ui.hint(format!("The median of {FRAMES} frames, by {}. {}", self.timer.method.describe(), self.gl.renderer()));
        if ui.button("Measure again") {
            self.restart();
        }
    }
}
