//! The panels around the picture.

mod controls;
mod diagrams;
mod exercise;
mod finder;
mod key_list;
mod menu;
mod notes;
mod prose;
mod side_by_side;
mod splitters;
mod stage;
mod status;
mod typesetting;

use imgui::{Condition, StyleVar, WindowFlags};

use super::gui::{Ui, theme};
use super::inspector::{InspectorPanel, tab_buttons};
use super::layout::{Area, Layout};
use crate::host::workbench::{Action, Tab, Workbench};
use crate::kit::Lesson;
use stage::Stage;

#[derive(Default)]
pub struct Panels {
    stage: Stage,
    notes: notes::NotesPanel,
    finder: finder::Finder,
    inspector: InspectorPanel,
    /// The demo that `inspector` is about.
    lesson: Option<Lesson>,
    /// The end of the time slider, while it is held.
    scrubbed_range: Option<f32>,
    typed: Option<controls::Typed>,
    actions: Vec<Action>,
}

impl Panels {
    pub fn draw(&mut self, ui: Ui, layout: &Layout, bench: &Workbench) {
        if self.lesson.replace(bench.player.lesson) != Some(bench.player.lesson) {
            (self.inspector, self.typed) = Default::default();
        }
        let actions = &mut self.actions;
        self.notes.diagrams.draw_enlarged(ui);
        let fixed = WindowFlags::NO_SCROLLBAR | WindowFlags::NO_SCROLL_WITH_MOUSE;
        {
            let _flush = ui.push_style_var(StyleVar::WindowPadding([0.0; 2]));
            let stage = begin(&ui, "stage", layout.picture, fixed);
            drop(_flush);
            if stage.is_some() {
                self.stage.draw(ui, layout.picture, &mut self.inspector, bench, actions);
                if let Some(verdict) = bench.covering_verdict() {
                    let [corner, room] = [layout.picture.origin, layout.picture.size].map(|it| it.as_vec2());
                    let ground = ui.get_window_draw_list();
                    ground.add_rect(corner.to_array(), (corner + room).to_array(), theme::WELL).filled(true).build();
                    drop(ground);
                    self.notes.pictures.draw_at(ui, bench.player.gl(), verdict, corner, room);
                }
            }
        }
        if let Some(area) = layout.problems {
            panel(ui, "problems", Some(area), WindowFlags::empty(), || status::problems(ui, area, bench, actions));
        }
        if let Some(areas) = &layout.panels {
            menu::bar(ui, bench, actions);
            panel(ui, "controls", areas.controls, WindowFlags::empty(), || {
                menu::chapter_list(ui, bench, actions);
                controls::draw(ui, bench, &mut self.typed, actions);
            });
            panel(ui, "timeline", Some(areas.timeline), fixed, || {
                status::timeline(ui, bench, &mut self.scrubbed_range, actions);
                status::line(ui, bench, self.stage.is_taken);
            });
            panel(ui, "side", areas.side, fixed, || {
                bench.open_tab().into_iter().for_each(|tab| tab_buttons(ui, tab, actions));
                match bench.open_tab() {
                    None | Some(Tab::Notes) => self.notes.draw(ui, bench, actions),
                    Some(tab) => self.inspector.draw(ui, tab, bench, actions),
                }
            });
            splitters::draw(ui, areas, actions);
        }
        match &bench.search {
            Some(search) => self.finder.draw(ui, search, actions),
            None => self.finder = finder::Finder::default(),
        }
        if bench.keys_shown {
            key_list::draw(ui, actions);
        }
    }

    /// Keys are then no shortcuts, lest typing in the editor before clicking it should switch demos or quit.
    pub fn is_over_editor(&self, bench: &Workbench) -> bool {
        bench.open_tab() == Some(Tab::Source) && self.inspector.source.is_under_mouse()
    }

    pub fn take_actions(&mut self) -> Vec<Action> {
        std::mem::take(&mut self.actions)
    }
}

fn panel(ui: Ui, name: &str, area: Option<Area>, flags: WindowFlags, draw: impl FnOnce()) {
    if let Some(_window) = area.and_then(|area| begin(&ui, name, area, flags)) {
        draw();
    }
}

/// Panels have no background of their own: the window's clear is much cheaper on a software renderer.
fn begin<'ui>(ui: &'ui imgui::Ui, name: &str, area: Area, flags: WindowFlags) -> Option<imgui::WindowToken<'ui>> {
    let plain = WindowFlags::NO_TITLE_BAR
        | WindowFlags::NO_RESIZE
        | WindowFlags::NO_MOVE
        | WindowFlags::NO_BACKGROUND
        | WindowFlags::NO_BRING_TO_FRONT_ON_FOCUS
        | WindowFlags::NO_FOCUS_ON_APPEARING;
    ui.window(name)
        .position(area.origin.as_vec2().to_array(), Condition::Always)
        .size(area.size.as_vec2().to_array(), Condition::Always)
        .flags(plain | flags)
        .begin()
}
