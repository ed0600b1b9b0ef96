//! The inner edges of the two side panels, which can be dragged.

use imgui::{MouseCursor, StyleVar, WindowFlags};

use crate::host::window::gui::{Ui, mark, theme};
use crate::host::window::layout::{Area, MIN_PANEL_WIDTH, PanelAreas};
use crate::host::workbench::{Action, Panel};

const SPLITTER_WIDTH: f32 = 6.0;

pub fn draw(ui: Ui, areas: &PanelAreas, actions: &mut Vec<Action>) {
    let (window_width, mouse_x) = (ui.io().display_size[0], ui.io().mouse_pos[0]);
    let edges = [
        areas.controls.map(|it| ("controls edge", it, it.size.x, Panel::Controls, mouse_x)),
        areas.side.map(|it| ("side edge", it, it.origin.x, Panel::Side, window_width - mouse_x)),
    ];
    let _flush = ui.push_style_var(StyleVar::WindowPadding([0.0; 2]));
    for (name, beside, x, panel, dragged_width) in edges.into_iter().flatten() {
        let grip = (SPLITTER_WIDTH * ui.scale) as i32;
        let area = Area::new(x - grip / 2, beside.origin.y, grip, beside.size.y);
        // Unlike the panels it may come to the front, and so it starts above them.
        let flags = WindowFlags::NO_DECORATION | WindowFlags::NO_MOVE | WindowFlags::NO_BACKGROUND;
        let window = ui.window(name).flags(flags | WindowFlags::NO_FOCUS_ON_APPEARING);
        let [origin, size] = [area.origin, area.size].map(|it| it.as_vec2().to_array());
        window.position(origin, imgui::Condition::Always).size(size, imgui::Condition::Always).build(|| {
            ui.invisible_button("grip", size);
            mark(&ui, name);
            if ui.is_item_hovered() || ui.is_item_active() {
                ui.set_mouse_cursor(Some(MouseCursor::ResizeEW));
                let corner = [origin[0] + size[0], origin[1] + size[1]];
                ui.get_window_draw_list().add_rect(origin, corner, theme::LINE).filled(true).build();
            }
            if ui.is_item_active() && ui.is_mouse_dragging(imgui::MouseButton::Left) {
                let width = (dragged_width.min(0.6 * window_width) / ui.scale).max(MIN_PANEL_WIDTH).round();
                actions.push(Action::Resize { panel, width });
            }
            if ui.is_item_deactivated() {
                actions.push(Action::SavePreferences);
            }
        });
    }
}
