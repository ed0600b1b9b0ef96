//! The small widgets that the panels share.

use std::ops::Deref;

use super::fonts::Fonts;
use super::marks::mark;
use super::theme;

/// An `imgui::Ui`, with the fonts and the scale factor.
#[derive(Clone, Copy)]
pub struct Ui<'a> {
    pub(super) ui: &'a imgui::Ui,
    pub fonts: Fonts,
    pub scale: f32,
}

impl Deref for Ui<'_> {
    type Target = imgui::Ui;

    fn deref(&self) -> &imgui::Ui {
        self.ui
    }
}

impl Ui<'_> {
    pub fn wrapped(&self, color: theme::Color, text: impl AsRef<str>) {
        let (_color, _wrap) = (self.push_style_color(imgui::StyleColor::Text, color), self.push_text_wrap_pos());
        self.text(text);
    }

    pub fn hint(&self, text: impl AsRef<str>) {
        self.wrapped(theme::DIM, text);
    }

    pub fn code(&self, color: theme::Color, text: impl AsRef<str>) {
        let _font = self.push_font(self.fonts.mono);
        self.wrapped(color, text);
    }

    pub fn heading(&self, text: impl AsRef<str>) {
        self.spacing();
        let _font = self.push_font(self.fonts.bold);
        self.wrapped(theme::TEXT, text);
    }

    pub fn shortened(&self, text: &str, width: f32) -> String {
        let mut text: String = text.chars().take(400).collect();
        while self.calc_text_size(&text)[0] > width && text.chars().count() > 2 {
            text.truncate(text.trim_end_matches('…').len());
            text.pop();
            text.push('…');
        }
        text
    }

    /// For the last widget.
    pub fn help(&self, text: impl AsRef<str>) {
        if self.is_item_hovered() && !self.is_item_active() {
            // Also over a tab that is dimmed.
            let _opaque = self.push_style_var(imgui::StyleVar::Alpha(1.0));
            self.tooltip(|| {
                let _font = self.push_font(self.fonts.regular);
                let _wrap = self.push_text_wrap_pos_with_pos(340.0 * self.scale);
                self.text(text);
            });
        }
    }

    /// A button that the window's tests can find by its label.
    pub fn marked_button(&self, label: &str) -> bool {
        let clicked = self.button(label);
        mark(self, label);
        clicked
    }

    /// Draws a slider with a bar under its digits, in place of the handle that would cover them.
    pub fn gauged(&self, share: f32, slider: impl FnOnce() -> bool) -> bool {
        let hidden = [imgui::StyleColor::SliderGrab, imgui::StyleColor::SliderGrabActive];
        let hidden = hidden.map(|part| self.push_style_color(part, [0.0; 4]));
        let has_changed = slider();
        drop(hidden);
        let ([left, _], [right, bottom], thickness) = (self.item_rect_min(), self.item_rect_max(), 3.0 * self.scale);
        let end = left + thickness + (right - left - thickness) * if share > 0.0 { share.min(1.0) } else { 0.0 };
        let list = self.get_window_draw_list();
        list.add_rect([left, bottom - thickness], [end, bottom], theme::ACCENT)
            .filled(true)
            .rounding(thickness)
            .build();
        has_changed
    }

    /// Continues the line if a widget of this width still fits on it.
    pub fn flow(&self, width: f32) {
        self.same_line();
        if self.content_region_avail()[0] < width {
            self.new_line();
        }
    }

    /// A row of radio buttons. Returns the one that was picked.
    pub fn pick<T: Clone + PartialEq>(&self, current: &T, options: &[(&str, T)]) -> Option<T> {
        let mut picked = None;
        for (index, (label, value)) in options.iter().enumerate() {
            if index > 0 {
                self.flow(self.calc_text_size(label)[0] + 1.3 * self.frame_height());
            }
            let _id = self.push_id_usize(index);
            if self.radio_button_bool(label, value == current) {
                picked = Some(value.clone());
            }
            mark(self, label);
        }
        picked
    }
}
