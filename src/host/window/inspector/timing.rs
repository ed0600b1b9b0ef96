//! Milliseconds per pass.

use crate::host::inspect::timing::{PassTime, milliseconds};
use crate::host::window::gui::{Ui, mark, theme};
use crate::host::workbench::Action;
use crate::host::workbench::inspector::Inspect;
use crate::host::workbench::inspector::timing::TimingTab;

pub fn draw(ui: Ui, timing: &TimingTab, actions: &mut Vec<Action>) {
    let passes = timing.passes();
    if passes.is_empty() {
        return ui.hint("No frame has been timed yet.");
    }
    let total: f64 = passes.iter().map(|pass| pass.ms).sum();
    ui.heading(format!("{} ms in all", milliseconds(total)));
    for PassTime { name, ms } in &passes {
        ui.text(name);
        mark(&ui, format_args!("time of {name}"));
        ui.same_line_with_pos(0.4 * ui.content_region_max()[0]);
        ui.code(theme::GOOD, format!("{:>7}", milliseconds(*ms)));
        ui.same_line();
        let share = (ms / total.max(1e-9)) as f32;
        imgui::ProgressBar::new(share).size([-1.0, ui.text_line_height()]).overlay_text("").build(&ui);
    }
    ui.spacing();
    ui.hint(timing.method());
    if ui.button("Measure again") {
        actions.push(Action::Inspect(Inspect::MeasureAgain));
    }
}
