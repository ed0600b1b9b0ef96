//! Which panels are on show, and how large their text is.

use super::{Panel, Tab, Workbench};

const TEXT_SIZES: std::ops::RangeInclusive<f32> = 0.5..=2.5;
const TEXT_SIZE_STEP: f32 = 0.1;

impl Workbench {
    pub fn shows(&self, panel: Panel) -> bool {
        let is_open = |panel| match panel {
            Panel::Controls => !self.preferences.controls_folded,
            Panel::Side => !self.preferences.side_folded,
        };
        let has_room_for_one = self.is_cramped || self.shows_page();
        let is_crowded_out = has_room_for_one && panel != self.front_panel && is_open(self.front_panel);
        !self.panels_hidden && is_open(panel) && !is_crowded_out
    }

    /// A page has wide tables, so it gets the controls' room as well.
    fn shows_page(&self) -> bool {
        self.page.is_some() && (!self.preferences.inspector_open || self.preferences.inspector_tab == Tab::Notes)
    }

    /// What the learner has chosen, at scale factor 1.
    pub fn width_of(&self, panel: Panel) -> f32 {
        match panel {
            Panel::Controls => self.preferences.controls_width,
            Panel::Side if self.open_tab().is_some() => self.preferences.inspector_width + self.borrowed_width(),
            Panel::Side => self.preferences.notes_width + self.borrowed_width(),
        }
    }

    fn borrowed_width(&self) -> f32 {
        if self.shows_page() && !self.shows(Panel::Controls) { self.preferences.controls_width } else { 0.0 }
    }

    pub(super) fn resize(&mut self, panel: Panel, width: f32) {
        match panel {
            Panel::Controls => self.preferences.controls_width = width,
            Panel::Side if self.open_tab().is_some() => {
                self.preferences.inspector_width = width - self.borrowed_width()
            }
            Panel::Side => self.preferences.notes_width = width - self.borrowed_width(),
        }
    }

    /// The inspector's tab, if the inspector can be seen.
    pub fn open_tab(&self) -> Option<Tab> {
        (self.preferences.inspector_open && self.shows(Panel::Side)).then_some(self.preferences.inspector_tab)
    }

    pub(super) fn show_panel(&mut self, panel: Panel, is_shown: bool) {
        match panel {
            Panel::Controls => self.preferences.controls_folded = !is_shown,
            Panel::Side => self.preferences.side_folded = !is_shown,
        }
        if is_shown {
            (self.front_panel, self.panels_hidden) = (panel, false);
        }
        self.save_preferences();
    }

    pub(super) fn show_inspector(&mut self, is_open: bool) {
        self.preferences.inspector_open = is_open;
        if is_open {
            return self.show_panel(Panel::Side, true);
        }
        self.front_panel = Panel::Controls;
        self.save_preferences();
    }

    /// A factor on the screen's own scale. The settings file may hold any number.
    pub fn text_size(&self) -> f32 {
        self.preferences.text_size.clamp(*TEXT_SIZES.start(), *TEXT_SIZES.end())
    }

    pub(super) fn change_text_size(&mut self, from: f32, steps: i32) {
        self.preferences.text_size = ((from + steps as f32 * TEXT_SIZE_STEP) * 100.0).round() / 100.0;
        self.preferences.text_size = self.text_size();
        self.messages.status = format!("text size {:.0}%", 100.0 * self.text_size());
        self.save_preferences();
    }
}
