//! The demo's Rust and GLSL, to read.

use imgui::{ListClipper, StyleVar};

use super::code;
use crate::host::window::gui::{Ui, mark, theme};
use crate::host::workbench::inspector::source::{Focus, SourceTab};
use crate::host::workbench::{Action, Workbench};

pub fn draw(ui: Ui, bench: &Workbench, scrolled_to: &mut Focus, actions: &mut Vec<Action>) {
    let origins = bench.source_files();
    let Some(current) = bench.inspector.source.origin.clone() else { return };
    if ui.marked_button("Open in editor") {
        actions.push(Action::Edit(current.clone()));
    }
    ui.help(format!("{}\nUses VISUAL or EDITOR if one is set.", bench.files.display_name(&current)));
    ui.same_line();
    if ui.marked_button("Copy text") {
        actions.push(Action::Copy(bench.inspector.source.text().to_owned()));
    }
    ui.same_line();
    ui.set_next_item_width(-1.0);
    if let Some(_list) = ui.begin_combo_with_flags("##file", current.short_name(), imgui::ComboBoxFlags::HEIGHT_LARGEST)
    {
        for (index, origin) in origins.into_iter().enumerate() {
            if ui.selectable_config(format!("{}###{index}", origin.short_name())).selected(origin == current).build() {
                actions.push(Action::ShowSource { origin, line: None });
            }
        }
    }
    let errors = bench.player.library().diagnostics().into_iter().filter(|error| error.origin == current);
    let error_lines: Vec<usize> = errors.filter_map(|error| error.line_number()).collect();
    let warning_lines: Vec<usize> =
        bench.warnings().filter(|it| it.origin == current).filter_map(|it| it.line_number()).collect();
    ui.child_window("text")
        .horizontal_scrollbar(true)
        .build(|| lines(ui, &bench.inspector.source, scrolled_to, &error_lines, &warning_lines));
}

fn lines(ui: Ui, source: &SourceTab, scrolled_to: &mut Focus, error_lines: &[usize], warning_lines: &[usize]) {
    let (_font, _tight) =
        (ui.push_font(ui.fonts.mono), ui.push_style_var(StyleVar::ItemSpacing([0.0, 3.0 * ui.scale])));
    let height = ui.text_line_height_with_spacing();
    if std::mem::replace(scrolled_to, source.focus) != source.focus {
        ui.set_scroll_y((source.focus.line as f32 * height - ui.window_size()[1] / 2.0).max(0.0));
    }
    let lines: Vec<&str> = source.text().lines().collect();
    for index in ListClipper::new(lines.len() as i32).items_height(height).begin(&ui).iter().map(|it| it as usize) {
        let is_wrong = error_lines.contains(&(index + 1));
        if is_wrong || warning_lines.contains(&(index + 1)) {
            code::ground(ui, if is_wrong { theme::ERROR_GROUND } else { theme::WARNING_GROUND });
        }
        ui.text_colored(if is_wrong { theme::ERROR } else { theme::DIM }, format!("{:3}  ", index + 1));
        if is_wrong {
            mark(&ui, format_args!("error on line {}", index + 1));
        }
        code::line(ui, lines[index], &source.runs[index], 1.0);
    }
}
