//! The picture's own area: it turns the mouse into pointer events for the player.

use glam::{Vec2, vec2};
use imgui::{ButtonFlags, MouseButton};

use crate::host::window::gui::{Ui, theme};
use crate::host::window::inspector::InspectorPanel;
use crate::host::window::layout::Area;
use crate::host::workbench::{Action, Workbench};
use crate::kit::{Button, PointerAction};

/// A press that moves no farther than this, at scale factor 1, is a click.
const CLICK_PIXELS: f32 = 4.0;
const BUTTONS: [(MouseButton, Button); 3] =
    [(MouseButton::Left, Button::Left), (MouseButton::Right, Button::Right), (MouseButton::Middle, Button::Middle)];

#[derive(Default)]
pub struct Stage {
    held: Option<Held>,
    /// The inspector has the mouse.
    pub is_taken: bool,
}

struct Held {
    source: MouseButton,
    button: Button,
    start: Vec2,
    last: Vec2,
    is_drag: bool,
}

impl Stage {
    pub fn draw(
        &mut self,
        ui: Ui,
        area: Area,
        inspector: &mut InspectorPanel,
        bench: &Workbench,
        actions: &mut Vec<Action>,
    ) {
        let any_button =
            ButtonFlags::MOUSE_BUTTON_LEFT | ButtonFlags::MOUSE_BUTTON_RIGHT | ButtonFlags::MOUSE_BUTTON_MIDDLE;
        ui.invisible_button_flags("picture", area.size.as_vec2().to_array(), any_button);
        let is_hovered = ui.is_item_hovered();
        if bench.hold.is_some() {
            ui.set_cursor_pos([16.0 * ui.scale; 2]);
            ui.hint("This demo is not drawn until you ask, in case it hangs again.");
        } else if !bench.player.library().is_usable() {
            ui.set_cursor_pos([16.0 * ui.scale; 2]);
            ui.hint("A shader does not build. Mend it and save, and the demo starts.");
        }
        self.is_taken = inspector.draw_over_picture(ui, area, is_hovered && self.held.is_none(), bench, actions);

        bench.unfinished().filter(|_| bench.panels_hidden).into_iter().for_each(|words| badge(ui, area, &words));

        // The centre of the pixel under the mouse, counted as GL counts.
        let inside = Vec2::from(ui.io().mouse_pos) - area.origin.as_vec2();
        let position = vec2(inside.x + 0.5, area.size.y as f32 - inside.y - 0.5);
        if let Some(held) = &mut self.held {
            if !held.follow(ui, position, actions) {
                self.held = None;
            }
        } else if is_hovered && !self.is_taken {
            if let Some((source, button)) = BUTTONS.into_iter().find(|&(source, _)| ui.is_mouse_clicked(source)) {
                actions.push(Action::Pointer { action: PointerAction::Press(button), position, moved: Vec2::ZERO });
                self.held = Some(Held { source, button, start: position, last: position, is_drag: false });
            }
            if ui.io().mouse_wheel != 0.0 {
                actions.push(Action::Pointer {
                    action: PointerAction::Wheel(ui.io().mouse_wheel),
                    position,
                    moved: Vec2::ZERO,
                });
            }
        }
    }
}

/// For want of a status line. In the bottom left corner, where demos put least.
fn badge(ui: Ui, area: Area, words: &str) {
    let (margin, size) = (vec2(8.0, 4.0) * ui.scale, Vec2::from(ui.calc_text_size(words)));
    let corner = area.origin.as_vec2() + vec2(2.0 * margin.x, area.size.y as f32 - size.y - margin.x - margin.y);
    let list = ui.get_window_draw_list();
    let ground = list.add_rect((corner - margin).to_array(), (corner + size + margin).to_array(), theme::PANEL);
    ground.filled(true).rounding(margin.y).build();
    list.add_text(corner.to_array(), theme::ACCENT, words);
}

impl Held {
    /// Returns whether the button is still down.
    fn follow(&mut self, ui: Ui, position: Vec2, actions: &mut Vec<Action>) -> bool {
        // imgui puts a mouse that it has lost very far away.
        let position = if position.abs().max_element() < 1e6 { position } else { self.last };
        self.is_drag |= position.distance(self.start) > CLICK_PIXELS * ui.scale;
        if self.is_drag && position != self.last {
            actions.push(Action::Pointer {
                action: PointerAction::Drag(self.button),
                position,
                moved: position - self.last,
            });
            self.last = position;
        }
        if ui.is_mouse_down(self.source) {
            return true;
        }
        actions.push(Action::Pointer { action: PointerAction::Release(self.button), position, moved: Vec2::ZERO });
        if !self.is_drag {
            actions.push(Action::Pointer { action: PointerAction::Click(self.button), position, moved: Vec2::ZERO });
        }
        false
    }
}
