//! The frame's calls. Selecting one shows its target and the state just after it.

use imgui::StyleColor;

use super::viewer::Viewer;
use crate::host::inspect::capture::{Capture, Snapshot};
use crate::host::inspect::recorder::{CallIndex, CallLog};
use crate::host::inspect::state::StateRow;
use crate::host::player::{Player, is_lessons_pass};
use crate::host::window::gui::{Ui, mark, theme};
use crate::host::workbench::inspector::{Inspect, Inspector, SetUp};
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
        self.buttons(ui, bench, actions);
        let height = if capture.snapshot.is_some() { 0.38 * ui.content_region_avail()[1] } else { 0.0 };
        let list = ui.child_window("calls").size([0.0, height]).horizontal_scrollbar(true);
        list.build(|| {
            match &frame.set_up {
                SetUp::Hidden => {}
                SetUp::Wanted => ui.hint("Recording the set-up…"),
                SetUp::Listed(log) => set_up(ui, log, actions),
            }
            self.calls(ui, capture, frame.selected, actions);
        });
        if let Some(snapshot) = &capture.snapshot {
            ui.separator();
            ui.child_window("state").build(|| {
                if let Some(call) = capture.request.stop.and_then(|index| capture.log.call(index)) {
                    ui.code(theme::GOOD, &call.text);
                    mark(&ui, "selected call");
                }
                target_choice(ui, snapshot, viewer, bench, actions);
                self.state(ui, snapshot, &bench.player, actions);
            });
        }
    }

    fn buttons(&mut self, ui: Ui, bench: &Workbench, actions: &mut Vec<Action>) {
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
        ui.flow(80.0 * ui.scale);
        let mut shows_set_up = !matches!(bench.inspector.frame.set_up, SetUp::Hidden);
        if ui.checkbox("set-up", &mut shows_set_up) {
            actions.push(Action::ShowSetUp(shows_set_up));
        }
        mark(&ui, "set-up");
        ui.help("Also the calls that made the demo's buffers, textures and framebuffers.");
        ui.flow(60.0 * ui.scale);
        if ui.marked_button("Copy all") {
            actions.push(Action::Copy(bench.inspector.capture.log.to_string()));
        }
        ui.help("Right-click a call to copy only that.");
    }

    fn calls(&mut self, ui: Ui, capture: &Capture, selected: Option<CallIndex>, actions: &mut Vec<Action>) {
        // In a slow demo the state comes some frames after the click.
        let with_state = selected.filter(|_| capture.snapshot.is_some());
        let is_new_selection = std::mem::replace(&mut self.scrolled_to, with_state) != with_state;
        for (pass_index, pass) in capture.log.passes.iter().enumerate() {
            let _pass = ui.push_id_usize(pass_index);
            let is_folded = !is_lessons_pass(&pass.name) && selected.is_none_or(|selected| selected.pass != pass_index);
            {
                let _font = ui.push_font(ui.fonts.bold);
                if ui.selectable(format!("{}{}###pass", pass.name, if is_folded { " …" } else { "" })) {
                    let last = pass.calls.len().checked_sub(1).map(|call| CallIndex { pass: pass_index, call });
                    actions.push(Action::Inspect(Inspect::Call(last)));
                }
                mark(&ui, format_args!("pass {}", pass.name));
            }
            let _font = ui.push_font(ui.fonts.mono);
            for (call_index, call) in pass.calls.iter().enumerate().filter(|_| !is_folded) {
                let index = CallIndex { pass: pass_index, call: call_index };
                let is_selected = selected == Some(index);
                if self.only_work && call.work.is_none() && !is_selected {
                    continue;
                }
                let color = match call.work {
                    Some(_) => theme::GOOD,
                    None if call.sets_uniform => theme::DIM,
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
                offer_call(ui, &call.text, actions);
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

/// For the last widget: all of a call that is cut off, and a copy of it.
fn offer_call(ui: Ui, text: &str, actions: &mut Vec<Action>) {
    if ui.is_item_hovered() && ui.calc_text_size(text)[0] > ui.window_size()[0] - 30.0 * ui.scale {
        ui.help(text);
    }
    if ui.is_item_clicked_with_button(imgui::MouseButton::Right) {
        actions.push(Action::Copy(text.to_owned()));
    }
}

fn set_up(ui: Ui, log: &CallLog, actions: &mut Vec<Action>) {
    for pass in &log.passes {
        ui.heading(&pass.name);
        let _font = ui.push_font(ui.fonts.mono);
        for call in &pass.calls {
            ui.text_colored(theme::CODE, format!("  {}", call.text));
            mark(&ui, format_args!("set-up {}", call.text));
            offer_call(ui, &call.text, actions);
        }
    }
    ui.separator();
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
