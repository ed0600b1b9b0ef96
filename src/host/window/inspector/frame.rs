//! The frame's calls. Selecting one shows its target and the state just after it.

use imgui::StyleColor;

use super::viewer::Viewer;
use crate::host::inspect::capture::{Capture, Request, Snapshot, TargetImage};
use crate::host::inspect::recorder::{CallIndex, CallLog};
use crate::host::inspect::state::StateRow;
use crate::host::player::Player;
use crate::host::window::gui::{Ui, theme};
use crate::host::window::trace::mark;
use crate::host::window::workbench::Action;
use crate::kit::Origin;

#[derive(Default)]
pub struct FrameTab {
    selected: Option<CallIndex>,
    layer: i32,
    /// Which of the call's targets is in the large view.
    image: usize,
    only_work: bool,
    shows_defaults: bool,
    scroll_to_selected: bool,
}

impl FrameTab {
    pub fn request(&self) -> Request {
        Request { stop: self.selected, layer: self.layer, wants_blocks: false }
    }

    pub fn shown<'a>(&self, images: &'a [TargetImage]) -> Option<&'a TargetImage> {
        images.get(self.image).or(images.first())
    }

    pub fn draw(&mut self, ui: Ui, capture: &Capture, viewer: &mut Viewer, player: &Player, actions: &mut Vec<Action>) {
        self.buttons(ui, &capture.log);
        let height = if capture.snapshot.is_some() { 0.38 * ui.content_region_avail()[1] } else { 0.0 };
        ui.child_window("calls").size([0.0, height]).horizontal_scrollbar(true).build(|| self.calls(ui, &capture.log));
        if let Some(snapshot) = &capture.snapshot {
            ui.separator();
            ui.child_window("state").build(|| {
                self.target_choice(ui, snapshot, viewer, player);
                self.state(ui, snapshot, player, actions);
            });
        }
    }

    fn buttons(&mut self, ui: Ui, log: &CallLog) {
        let work: Vec<CallIndex> = log.work().collect();
        if ui.marked_button("‹ Draw") {
            let before = work.iter().rfind(|&&index| self.selected.is_none_or(|selected| index < selected));
            (self.selected, self.scroll_to_selected) = (before.copied(), true);
        }
        ui.same_line();
        if ui.marked_button("Draw ›") {
            let after = work.iter().find(|&&index| Some(index) > self.selected);
            (self.selected, self.scroll_to_selected) = (after.copied(), true);
        }
        ui.help("Step to the next draw, clear or dispatch. Or click any call or pass.");
        ui.same_line();
        if ui.marked_button("Whole frame") {
            self.selected = None;
        }
        ui.flow(110.0 * ui.scale);
        ui.checkbox("only draws", &mut self.only_work);
    }

    fn calls(&mut self, ui: Ui, log: &CallLog) {
        for (pass_index, pass) in log.passes.iter().enumerate() {
            let _pass = ui.push_id_usize(pass_index);
            {
                let _font = ui.push_font(ui.fonts.bold);
                if ui.selectable(format!("{}###pass", pass.name)) {
                    self.selected = pass.calls.len().checked_sub(1).map(|call| CallIndex { pass: pass_index, call });
                    self.scroll_to_selected = true;
                }
                mark(&ui, format_args!("pass {}", pass.name));
            }
            let _font = ui.push_font(ui.fonts.mono);
            for (call_index, call) in pass.calls.iter().enumerate() {
                let index = CallIndex { pass: pass_index, call: call_index };
                if self.only_work && call.work.is_none() && self.selected != Some(index) {
                    continue;
                }
                let color = match call.work {
                    Some(_) => theme::GOOD,
                    None if call.text.contains("Uniform") && !call.text.contains("Block") => theme::DIM,
                    None => theme::TEXT,
                };
                let color = ui.push_style_color(StyleColor::Text, color);
                let label = format!("  {}###{call_index}", call.text);
                if ui.selectable_config(label).selected(self.selected == Some(index)).build() {
                    self.selected = Some(index).filter(|&index| self.selected != Some(index));
                }
                drop(color);
                mark(&ui, &call.text);
                if self.selected == Some(index) && std::mem::take(&mut self.scroll_to_selected) {
                    ui.set_scroll_here_y_with_ratio(0.7);
                }
            }
        }
    }

    fn target_choice(&mut self, ui: Ui, snapshot: &Snapshot, viewer: &mut Viewer, player: &Player) {
        let Some(shown) = self.shown(&snapshot.images) else {
            return ui.hint("This call writes to no texture. For its buffers, see the Buffers tab.");
        };
        let options: Vec<(&str, usize)> = snapshot.images.iter().map(|image| image.name.as_str()).zip(0..).collect();
        let current = if self.image < options.len() { self.image } else { 0 };
        self.image = ui.pick(&current, &options).unwrap_or(self.image);
        if snapshot.layers > 1 {
            ui.slider("layer", 0, snapshot.layers - 1, &mut self.layer);
        }
        self.layer = self.layer.max(0);
        viewer.controls(ui, shown, player.camera(glam::IVec2::ONE));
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
