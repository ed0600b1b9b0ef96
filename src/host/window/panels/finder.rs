//! The box that finds a demo by its words.

use imgui::{Condition, Key, MouseButton, StyleColor, StyleVar, WindowFlags, WindowHoveredFlags};

use crate::host::window::gui::{Ui, mark, theme};
use crate::host::workbench::Action;
use crate::host::workbench::search::{OTHER_NOTES, Search};
use crate::kit::Origin;

const MAX_ROWS: usize = 10;
const ROW_LINES: f32 = 1.8;

#[derive(Default)]
pub struct Finder {
    /// Counts the hits.
    chosen: usize,
}

impl Finder {
    pub fn draw(&mut self, ui: Ui, search: &Search, actions: &mut Vec<Action>) {
        let [width, height] = ui.io().display_size;
        let rows = search.hits.len().clamp(2, MAX_ROWS) as f32;
        let wanted =
            ui.frame_height() + rows * ROW_LINES * ui.text_line_height_with_spacing() + (30.0 + 5.0 * rows) * ui.scale;
        let size = [(560.0 * ui.scale).min(0.9 * width), wanted.min(0.8 * height)];
        let _ground = ui.push_style_color(StyleColor::WindowBg, theme::WELL);
        let _border = ui.push_style_var(StyleVar::WindowBorderSize(1.0));
        let window =
            ui.window("Find").flags(WindowFlags::NO_DECORATION | WindowFlags::NO_MOVE).size(size, Condition::Always);
        let Some(_window) = window.position([(width - size[0]) / 2.0, 0.1 * height], Condition::Always).begin() else {
            return;
        };
        let mut query = search.query.clone();
        if !ui.is_any_item_active() && !ui.is_any_mouse_down() {
            ui.set_keyboard_focus_here();
        }
        ui.set_next_item_width(-1.0);
        if ui.input_text("##query", &mut query).hint("any word of the notes, such as glBlendFunc or acne").build() {
            self.chosen = 0;
            actions.push(Action::Find(Some(query)));
        }
        mark(&ui, "query");

        let step = isize::from(ui.is_key_pressed(Key::DownArrow)) - isize::from(ui.is_key_pressed(Key::UpArrow));
        self.chosen = self.chosen.saturating_add_signed(step).min(search.hits.len().saturating_sub(1));
        ui.child_window("hits").build(|| self.hits(ui, search, step != 0, actions));

        let inside = WindowHoveredFlags::ROOT_AND_CHILD_WINDOWS | WindowHoveredFlags::ALLOW_WHEN_BLOCKED_BY_ACTIVE_ITEM;
        let clicked_outside = ui.is_mouse_clicked(MouseButton::Left) && !ui.is_window_hovered_with_flags(inside);
        let is_entered = ui.is_key_pressed(Key::Enter) || ui.is_key_pressed(Key::KeypadEnter);
        if let Some(hit) = search.hits.get(self.chosen).filter(|_| is_entered) {
            actions.extend([Action::Open(hit.lesson), Action::Find(None)]);
        } else if clicked_outside || ui.is_key_pressed(Key::Escape) {
            actions.push(Action::Find(None));
        }
    }

    fn hits(&self, ui: Ui, search: &Search, has_moved: bool, actions: &mut Vec<Action>) {
        if search.hits.is_empty() {
            let is_blank = search.query.trim().is_empty();
            ui.hint(if is_blank {
                "Up and Down choose, Enter opens, Escape closes."
            } else {
                "No demo has all of these words."
            });
            if ui.marked_button("Names from other study notes") {
                let origin = Origin::Course(OTHER_NOTES.into());
                actions.extend([Action::ShowPage { origin, anchor: String::new() }, Action::Find(None)]);
            }
        }
        let (width, line) = (ui.content_region_avail()[0] - 8.0 * ui.scale, ui.text_line_height_with_spacing());
        ui.indent_by(4.0 * ui.scale);
        ui.spacing();
        for (index, hit) in search.hits.iter().enumerate() {
            let ([x, y], id) = (ui.cursor_screen_pos(), hit.lesson.id());
            let row = ui.selectable_config(format!("{}   {id}", hit.lesson.heading())).size([0.0, ROW_LINES * line]);
            if row.selected(index == self.chosen).build() {
                actions.extend([Action::Open(hit.lesson), Action::Find(None)]);
            }
            mark(&ui, format_args!("found {id}"));
            if has_moved && index == self.chosen {
                ui.set_scroll_here_y();
            }
            if ui.is_item_visible() {
                ui.get_window_draw_list().add_text([x, y + 0.9 * line], theme::DIM, ui.shortened(&hit.excerpt, width));
            }
        }
    }
}
