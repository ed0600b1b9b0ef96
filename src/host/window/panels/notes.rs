//! The demo's notes, and the paths of its files.

use imgui::{MouseCursor, StyleColor, TreeNodeFlags};

use super::prose::Prose;
use crate::host::window::gui::{Ui, mark, theme};
use crate::host::workbench::notes::follow_link;
use crate::host::workbench::{Action, Workbench};

pub fn draw(ui: Ui, bench: &Workbench, actions: &mut Vec<Action>) {
    let lesson = bench.player.lesson;
    // Named after the demo, so that each keeps its own place in the text.
    let Some(_scrolling) = ui.child_window(lesson.id().replace('/', "-")).always_vertical_scrollbar(true).begin()
    else {
        return;
    };
    let mut prose = Prose::new(ui);
    {
        let _quiet =
            (ui.push_style_color(StyleColor::Header, [0.0; 4]), ui.push_style_color(StyleColor::Text, theme::DIM));
        let is_first = lesson.chapter.lessons().next() == Some(lesson);
        let flags = if is_first { TreeNodeFlags::DEFAULT_OPEN } else { TreeNodeFlags::empty() };
        if ui.collapsing_header(format!("About chapter {}", lesson.chapter.number), flags) {
            prose.blocks(&bench.notes.introduction);
            ui.separator();
        }
    }
    {
        let _font = ui.push_font(ui.fonts.title);
        ui.wrapped(theme::TEXT, lesson.heading());
        ui.spacing();
    }
    match &bench.notes.section {
        Some(blocks) => prose.blocks(blocks),
        None => ui.hint(format!("{} has no heading \"## {}\".", lesson.notes_path(), lesson.heading())),
    }
    actions.extend(prose.clicked_link.and_then(|link| follow_link(bench.catalogue, lesson, &link)));

    ui.heading("Files");
    for origin in bench.source_files() {
        let name = origin.short_name();
        ui.code(theme::ACCENT, &name);
        mark(&ui, &name);
        if ui.is_item_hovered() {
            ui.set_mouse_cursor(Some(MouseCursor::Hand));
            ui.help(bench.files.display_name(&origin));
        }
        if ui.is_item_clicked() {
            actions.push(Action::ShowSource { origin, line: None });
        }
    }
}
