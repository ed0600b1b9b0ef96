//! An answer's picture and the goal: beside each other, under a wipe, or as their difference.

use std::rc::Rc;

use anyhow::{Context, Result};
use glam::{Vec2, vec2};

use crate::host::exercise::Verdict;
use crate::host::window::gui::{GuiImage, Ui, mark, theme};
use crate::kit::Cached;
use crate::kit::gl::Gl;

const GAIN: u8 = 4;

#[derive(Default)]
pub struct SideBySide {
    mode: Mode,
    /// From the middle.
    wipe: f32,
    uploaded: Cached<*const Verdict, Uploaded>,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Mode {
    #[default]
    Beside,
    Wipe,
    Difference,
}

struct Uploaded {
    /// Holding it keeps its address from being used again.
    _verdict: Rc<Verdict>,
    yours: GuiImage,
    goal: GuiImage,
    difference: GuiImage,
}

fn upload(gl: &Gl, verdict: &Rc<Verdict>) -> Result<Uploaded> {
    let pictures = verdict.pictures.as_ref().context("no pictures")?;
    let mut difference = pictures.goal.clone();
    difference
        .iter_mut()
        .zip(pictures.yours.iter())
        .for_each(|(goal, yours)| *goal = goal.abs_diff(*yours).saturating_mul(GAIN));
    let [yours, goal, difference] =
        [&pictures.yours, &pictures.goal, &difference].map(|image| GuiImage::new(gl, image));
    Ok(Uploaded { _verdict: verdict.clone(), yours: yours?, goal: goal?, difference: difference? })
}

impl SideBySide {
    pub fn draw(&mut self, ui: Ui, gl: &Gl, verdict: &Rc<Verdict>) {
        if verdict.pictures.is_some() {
            ui.spacing();
            let modes = [("side by side", Mode::Beside), ("wipe", Mode::Wipe), ("difference", Mode::Difference)];
            self.mode = ui.pick(&self.mode, &modes).unwrap_or(self.mode);
            let width = ui.content_region_avail()[0].max(20.0);
            let room = vec2(width, width * if self.mode == Mode::Beside { 0.4 } else { 0.7 });
            let corner = Vec2::from(ui.cursor_screen_pos());
            ui.invisible_button("pictures", room.to_array());
            mark(&ui, "yours and the goal");
            if ui.is_item_active() {
                self.wipe = ((ui.io().mouse_pos[0] - corner.x) / width - 0.5).clamp(-0.5, 0.5);
            }
            self.draw_at(ui, gl, verdict, corner, room);
        }
    }

    pub fn draw_at(&mut self, ui: Ui, gl: &Gl, verdict: &Rc<Verdict>, corner: Vec2, room: Vec2) {
        let Ok(Uploaded { yours, goal, difference, .. }) =
            self.uploaded.get(Rc::as_ptr(verdict), || upload(gl, verdict))
        else {
            return;
        };
        match self.mode {
            Mode::Beside => {
                let step = if room.x >= room.y { Vec2::X } else { Vec2::Y };
                let half = room - step * (room / 2.0 + 2.0 * ui.scale);
                caption(ui, yours.draw_fitted(&ui, corner, half)[0], "yours");
                caption(ui, goal.draw_fitted(&ui, corner + step * (room - half), half)[0], "goal");
            }
            Mode::Wipe => {
                let ([start, size], line) =
                    (goal.draw_fitted(&ui, corner, room), corner.x + room.x * (self.wipe + 0.5));
                let far = vec2(line, start.y + size.y);
                unsafe { imgui::sys::igPushClipRect(start.to_array().into(), far.to_array().into(), true) };
                yours.draw_fitted(&ui, corner, room);
                unsafe { imgui::sys::igPopClipRect() };
                ui.get_window_draw_list().add_line([line, start.y], far.to_array(), theme::TEXT).build();
                caption(ui, start, "yours");
                caption(ui, start + Vec2::X * (size.x - ui.calc_text_size("goal")[0] - 8.0), "goal");
            }
            Mode::Difference => {
                caption(ui, difference.draw_fitted(&ui, corner, room)[0], &format!("difference ×{GAIN}"))
            }
        }
    }
}

fn caption(ui: Ui, corner: Vec2, text: &str) {
    let (list, far) = (ui.get_window_draw_list(), corner + Vec2::from(ui.calc_text_size(text)) + vec2(8.0, 2.0));
    list.add_rect(corner.to_array(), far.to_array(), theme::WELL).filled(true).build();
    list.add_text((corner + vec2(4.0, 1.0)).to_array(), theme::TEXT, text);
}
