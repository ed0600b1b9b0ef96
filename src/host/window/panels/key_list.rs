//! The list of keys and mouse actions.

use imgui::{Condition, StyleVar};

use crate::host::window::gui::{Ui, mark, theme};
use crate::host::window::keys;
use crate::host::workbench::Action;

pub fn draw(ui: Ui, actions: &mut Vec<Action>) {
    let mouse = [
        ("Drag", "orbit a scene, or pan an image"),
        ("Click", "explain that pixel, line by line"),
        ("Wheel", "zoom"),
        ("Ctrl+click a slider", "type a value"),
        ("Right-click a name", "reset that control"),
        ("Drop a file", "use your own image, model, sky or shader"),
    ];
    let _border = ui.push_style_var(StyleVar::WindowBorderSize(1.0));
    let middle = ui.io().display_size.map(|side| side / 2.0);
    let window = ui.window("Keys").position(middle, Condition::Always).position_pivot([0.5; 2]);
    let mut is_open = true;
    window.opened(&mut is_open).collapsible(false).movable(false).always_auto_resize(true).build(|| {
        for (input, help) in keys::BINDINGS.iter().map(|binding| (binding.shown, binding.help)).chain(mouse) {
            ui.text_colored(theme::CODE, input);
            ui.same_line_with_pos(170.0 * ui.scale);
            ui.text(help);
            mark(&ui, "key list");
        }
    });
    if !is_open || ui.is_key_pressed(imgui::Key::Escape) {
        actions.push(Action::ToggleKeys);
    }
}
