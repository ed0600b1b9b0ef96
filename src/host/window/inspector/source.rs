//! The demo's Rust and GLSL, to read.

use imgui::{ListClipper, StyleVar};

use crate::host::window::gui::{Ui, mark, theme};
use crate::host::workbench::inspector::highlight::Token;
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
    let error_lines: Vec<usize> = errors.filter_map(|error| Some(error.line.as_ref()?.number)).collect();
    ui.child_window("text")
        .horizontal_scrollbar(true)
        .build(|| lines(ui, &bench.inspector.source, scrolled_to, &error_lines));
}

fn lines(ui: Ui, source: &SourceTab, scrolled_to: &mut Focus, error_lines: &[usize]) {
    let (_font, _tight) =
        (ui.push_font(ui.fonts.mono), ui.push_style_var(StyleVar::ItemSpacing([0.0, 3.0 * ui.scale])));
    let height = ui.text_line_height_with_spacing();
    if std::mem::replace(scrolled_to, source.focus) != source.focus {
        ui.set_scroll_y((source.focus.line as f32 * height - ui.window_size()[1] / 2.0).max(0.0));
    }
    let lines: Vec<&str> = source.text().lines().collect();
    for index in ListClipper::new(lines.len() as i32).items_height(height).begin(&ui).iter().map(|it| it as usize) {
        let is_wrong = error_lines.contains(&(index + 1));
        if is_wrong {
            let [x, y] = ui.cursor_screen_pos();
            let far = [x + ui.scroll_x() + ui.window_size()[0], y + height - ui.scale];
            ui.get_window_draw_list().add_rect([x, y - ui.scale], far, theme::ERROR_GROUND).filled(true).build();
        }
        ui.text_colored(if is_wrong { theme::ERROR } else { theme::DIM }, format!("{:3}  ", index + 1));
        if is_wrong {
            mark(&ui, format_args!("error on line {}", index + 1));
        }
        for run in &source.runs[index] {
            let color = match run.token {
                Token::Plain => theme::TEXT,
                Token::Keyword => theme::KEYWORD,
                Token::Type => theme::ACCENT,
                Token::Literal => theme::GOOD,
                Token::Comment => theme::DIM,
                Token::Gl => theme::CODE,
            };
            ui.same_line();
            ui.text_colored(color, &lines[index][run.bytes.clone()]);
        }
    }
}
