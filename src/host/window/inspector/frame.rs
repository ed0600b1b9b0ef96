//! The frame's calls. Selecting one shows its target and the state just after it.

use imgui::StyleColor;

use super::viewer::Viewer;
use crate::host::inspect::capture::Snapshot;
use crate::host::inspect::recorder::{CallIndex, CallLog};
use crate::host::inspect::state::StateRow;
use crate::host::player::Player;
use crate::host::window::gui::{Ui, mark, theme};
use crate::host::workbench::inspector::{Inspect, Inspector};
use crate::host::workbench::{Action, Workbench};
use crate::kit::Origin;

#[derive(Default)]
pub struct FramePanel {
    only_work: bool,
    shows_defaults: bool,
    /// The selection that the list has last been scrolled to.
    scrolled_to: Option<CallIndex>,
}

impl FramePanel {
    pub fn draw(&mut self, ui: Ui, viewer: &Viewer, bench: &Workbench, actions: &mut Vec<Action>) {
        let Inspector { capture, frame, .. } = &bench.inspector;
        self.buttons(ui, actions);
        let height = if capture.snapshot.is_some() { 0.38 * ui.content_region_avail()[1] } else { 0.0 };
        let list = ui.child_window("calls").size([0.0, height]).horizontal_scrollbar(true);
        list.build(|| self.calls(ui, &capture.log, frame.selected, actions));
        if let Some(snapshot) = &capture.snapshot {
            ui.separator();
            ui.child_window("state").build(|| {
                if let Some(call) = frame.selected.and_then(|index| capture.log.call(index)) {
                    ui.code(theme::GOOD, &call.text);
                    mark(&ui, "selected call");
                }
                target_choice(ui, snapshot, viewer, bench, actions);
                self.state(ui, snapshot, &bench.player, actions);
            });
        }
    }

    fn buttons(&mut self, ui: Ui, actions: &mut Vec<Action>) {
        let buttons =
            [("‹ Draw", Inspect::PreviousDraw), ("Draw ›", Inspect::NextDraw), ("Whole frame", Inspect::Call(None))];
        for (label, wish) in buttons {
            if ui.marked_button(label) {
                actions.push(Action::Inspect(wish));
            }
            ui.help("Step through the draws, clears and dispatches. Or click any call or pass.");
            ui.flow(110.0 * ui.scale);
        }
        ui.checkbox("only draws", &mut self.only_work);
    }

    fn calls(&mut self, ui: Ui, log: &CallLog, selected: Option<CallIndex>, actions: &mut Vec<Action>) {
        let is_new_selection = std::mem::replace(&mut self.scrolled_to, selected) != selected;
        for (pass_index, pass) in log.passes.iter().enumerate() {
            let _pass = ui.push_id_usize(pass_index);
            {
                let _font = ui.push_font(ui.fonts.bold);
                if ui.selectable(format!("{}###pass", pass.name)) {
                    let last = pass.calls.len().checked_sub(1).map(|call| CallIndex { pass: pass_index, call });
                    actions.push(Action::Inspect(Inspect::Call(last)));
                }
                mark(&ui, format_args!("pass {}", pass.name));
            }
            let _font = ui.push_font(ui.fonts.mono);
            for (call_index, call) in pass.calls.iter().enumerate() {
                let index = CallIndex { pass: pass_index, call: call_index };
                let is_selected = selected == Some(index);
                if self.only_work && call.work.is_none() && !is_selected {
                    continue;
                }
                let color = match call.work {
                    Some(_) => theme::GOOD,
                    None if call.text.contains("Uniform") && !call.text.contains("Block") => theme::DIM,
                    None => theme::TEXT,
                };
                let color = ui.push_style_color(StyleColor::Text, color);
                if ui.selectable_config(format!("  {}###{call_index}", call.text)).selected(is_selected).build() {
                    actions.push(Action::Inspect(Inspect::Call((!is_selected).then_some(index))));
                }
                drop(color);
                mark(&ui, &call.text);
                // The list shrinks to make room for the state, which can push the selected call out of it.
                if is_selected && is_new_selection && !ui.is_item_visible() {
                    ui.set_scroll_here_y_with_ratio(0.7);
                }
                if ui.is_item_hovered() && ui.calc_text_size(&call.text)[0] > ui.window_size()[0] - 30.0 * ui.scale {
                    ui.help(&call.text);
                }
            }
        }
    }

    fn state(&mut self, ui: Ui, snapshot: &Snapshot, player: &Player, actions: &mut Vec<Action>) {
        ui.flow(110.0 * ui.scale);
        ui.checkbox("all state", &mut self.shows_defaults);
        ui.help("Also what is still at GL's default, dimmed.");
        if let Some(program) = snapshot.program {
            ui.heading(format!("Program \"{}\"", player.gl().label(glow::PROGRAM, program.0.get())));
            for origin in player.library().origins_of(program) {
                let path = origin.short_name();
                let name = path.rsplit(['/', '\\']).next().unwrap_or_default();
                ui.flow(ui.calc_text_size(name)[0]);
                ui.text_colored(theme::ACCENT, name);
                ui.help(&path);
                if ui.is_item_clicked() {
                    actions.push(Action::ShowSource { origin: Origin::clone(origin), line: None });
                }
            }
        }
        for group in &snapshot.state {
            let rows: Vec<&StateRow> = group.rows.iter().filter(|row| row.differs || self.shows_defaults).collect();
            if !rows.is_empty() {
                ui.heading(group.title);
            }
            for StateRow { name, value, differs } in rows {
                let _font = ui.push_font(ui.fonts.mono);
                ui.text_colored(if *differs { theme::TEXT } else { theme::DIM }, format!("{name:20}"));
                ui.same_line();
                ui.wrapped(if *differs { theme::CODE } else { theme::DIM }, value);
                mark(&ui, format_args!("{name} = {value}"));
            }
        }
    }
}

fn target_choice(ui: Ui, snapshot: &Snapshot, viewer: &Viewer, bench: &Workbench, actions: &mut Vec<Action>) {
    let frame = &bench.inspector.frame;
    let Some(shown) = frame.shown(&snapshot.images) else {
        return ui.hint("This call writes to no texture. For its buffers, see the Buffers tab.");
    };
    let options: Vec<(&str, usize)> = snapshot.images.iter().map(|image| image.name.as_str()).zip(0..).collect();
    let current = if frame.image < options.len() { frame.image } else { 0 };
    actions.extend(ui.pick(&current, &options).map(|image| Action::Inspect(Inspect::CallImage(image))));
    let mut layer = frame.layer;
    if snapshot.layers > 1 && ui.slider("layer", 0, snapshot.layers - 1, &mut layer) {
        actions.push(Action::Inspect(Inspect::CallLayer(layer)));
    }
    viewer.controls(ui, shown, bench, actions);
}
