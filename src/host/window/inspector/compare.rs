//! A/B: a pinned copy of the demo, with its own settings and shaders, beside the live one.

use anyhow::{Context, Result};
use glam::{Vec2, vec2};
use image::RgbImage;

use super::Tab;
use crate::host::player::{Picture, Player, Shot};
use crate::host::window::gui::{GuiImage, Ui, theme};
use crate::host::window::panels::Area;
use crate::host::window::trace::mark;
use crate::kit::Effort;

const GRAB_PIXELS: f32 = 8.0;

pub struct CompareTab {
    pinned: Option<Player>,
    mode: Mode,
    /// The share of the width, from the left, that shows A.
    wipe: f32,
    is_dragging: bool,
    gain: f32,
    difference: Option<Difference>,
    failure: Option<String>,
}

#[derive(Clone, Copy, PartialEq)]
enum Mode {
    Wipe,
    Difference,
}

struct Difference {
    image: GuiImage,
    gain: f32,
    differing_pixels: usize,
    largest: u8,
}

impl Default for CompareTab {
    fn default() -> Self {
        Self {
            pinned: None,
            mode: Mode::Wipe,
            wipe: 0.5,
            is_dragging: false,
            gain: 4.0,
            difference: None,
            failure: None,
        }
    }
}

impl CompareTab {
    pub fn is_stale(&self, shot: Shot) -> bool {
        self.pinned.as_ref().is_some_and(|pinned| pinned.is_stale(shot))
    }

    /// Draws A at the live picture's time, size and camera.
    pub fn update(&mut self, live: &Player, shot: Shot, live_changed: bool) {
        let Some(pinned) = &mut self.pinned else { return };
        pinned.settings.follow_view(&live.settings);
        let is_stale = pinned.is_stale(shot);
        if is_stale {
            self.failure = pinned.draw(shot, Effort::Interactive, &mut |_| {}).err().map(|error| format!("{error:#}"));
        }
        self.difference.take_if(|it| is_stale || live_changed || it.gain != self.gain || self.mode != Mode::Difference);
        if self.mode == Mode::Difference && self.difference.is_none() {
            self.difference = pinned.resolve().and_then(|()| Difference::between(pinned, live, self.gain)).ok();
        }
    }

    /// A's picture and its share of the width, while the wipe is on show.
    pub fn wiped_picture(&self, tab: Option<Tab>) -> Option<(&Picture, f32)> {
        let pinned = self.pinned.as_ref().filter(|_| tab == Some(Tab::Compare) && self.mode == Mode::Wipe)?;
        Some((pinned.picture()?, self.wipe))
    }

    pub fn draw(&mut self, ui: Ui, live: &Player) {
        ui.hint("Pin the settings and shaders as A. Then change a control or edit the GLSL: the live picture is B.");
        if ui.marked_button("Pin as A") {
            self.pinned = Some(live.pinned_copy());
        }
        let Some(pinned) = &self.pinned else { return };
        ui.same_line();
        if ui.marked_button("Unpin") {
            return self.pinned = None;
        }
        self.mode = ui.pick(&self.mode, &[("wipe", Mode::Wipe), ("difference", Mode::Difference)]).unwrap_or(self.mode);
        match self.mode {
            Mode::Wipe => {
                ui.slider_config("position", 0.0, 1.0).flags(imgui::SliderFlags::ALWAYS_CLAMP).build(&mut self.wipe)
            }
            Mode::Difference => {
                ui.slider_config("gain", 1.0, 255.0).flags(imgui::SliderFlags::LOGARITHMIC).build(&mut self.gain)
            }
        };
        if let Some(Difference { differing_pixels, largest, .. }) = &self.difference {
            ui.code(theme::GOOD, format!("{differing_pixels} pixels differ, by at most {largest}/255"));
            mark(&ui, format_args!("{differing_pixels} pixels differ"));
        }
        self.failure.iter().for_each(|failure| ui.code(theme::ERROR, failure));

        ui.separator();
        for b in &live.settings.all {
            if let Some(a) = pinned.settings.find(&b.param.name).filter(|a| a.value != b.value) {
                ui.code(
                    theme::CODE,
                    format!("{}: {} → {}", b.param.name, a.param.format(&a.value), b.param.format(&b.value)),
                );
            }
        }
        for (a, b) in pinned.library().programs().zip(live.library().programs()) {
            if a.build_number() != b.build_number() {
                ui.code(
                    theme::CODE,
                    format!("program \"{}\" was edited", live.gl().label(glow::PROGRAM, b.handle().0.get())),
                );
            }
        }
    }

    /// Returns whether it used the mouse.
    pub fn draw_over_picture(&mut self, ui: Ui, area: Area, is_hovered: bool) -> bool {
        let (corner, size) = (area.origin.as_vec2(), area.size.as_vec2());
        if self.pinned.is_none() {
            return false;
        }
        if let Some(difference) = &self.difference {
            difference.image.draw_fitted(&ui, corner, size);
            return false;
        }
        let (top, mouse_x) = (corner + Vec2::X * (self.wipe * size.x).floor(), ui.io().mouse_pos[0]);
        let draw_list = ui.get_window_draw_list();
        draw_list.add_line(top.to_array(), (top + Vec2::Y * size.y).to_array(), theme::TEXT).build();
        for (label, offset) in [("A", -26.0), ("B", 6.0)] {
            let from = top + vec2(offset, 8.0) * ui.scale;
            draw_list.add_rect(from.to_array(), (from + 21.0 * ui.scale).to_array(), theme::WELL).filled(true).build();
            draw_list.add_text((from + vec2(6.0, 3.0) * ui.scale).to_array(), theme::TEXT, label);
        }
        let is_near = is_hovered && (mouse_x - top.x).abs() < GRAB_PIXELS * ui.scale;
        let left = imgui::MouseButton::Left;
        self.is_dragging = ui.is_mouse_down(left) && (self.is_dragging || is_near && ui.is_mouse_clicked(left));
        if self.is_dragging {
            self.wipe = ((mouse_x - corner.x) / size.x).clamp(0.0, 1.0);
        }
        if is_near || self.is_dragging {
            ui.set_mouse_cursor(Some(imgui::MouseCursor::ResizeEW));
        }
        is_near || self.is_dragging
    }
}

impl Difference {
    fn between(a: &Player, b: &Player, gain: f32) -> Result<Self> {
        let read = |player: &Player| player.picture().context("no picture")?.to_image(player.gl());
        let (mut image, other): (RgbImage, RgbImage) = (read(a)?, read(b)?);
        image.iter_mut().zip(other.iter()).for_each(|(value, other)| *value = value.abs_diff(*other));
        let differing_pixels = image.pixels().filter(|pixel| pixel.0 != [0; 3]).count();
        let largest = image.iter().copied().max().unwrap_or(0);
        image.iter_mut().for_each(|value| *value = (f32::from(*value) * gain) as u8);
        Ok(Self { image: GuiImage::new(b.gl(), &image)?, gain, differing_pixels, largest })
    }
}
