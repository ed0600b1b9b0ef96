//! A page of vertices: attributes in, and outputs out.

use imgui::{SelectableFlags, TableFlags};

use crate::host::debug::{VERTICES_PER_PAGE, VertexTable};
use crate::host::window::gui::{Ui, mark, theme};
use crate::host::workbench::inspector::debugger::View;
use crate::kit::glsl::rewrite::Role;

/// imgui's limit is 64.
const MAX_COLUMNS: usize = 48;

pub fn draw(ui: Ui, table: &VertexTable, leaves_room: bool, view: &mut View) {
    let View::Vertices { page, vertex, .. } = view else { return };
    let Some([least, greatest]) = table.ids else { return ui.hint("The draw has no vertex in that instance.") };
    let mut pages = (greatest - least) / VERTICES_PER_PAGE;
    if pages > 0 {
        pages = pages.min(1 << 30);
        ui.set_next_item_width(170.0 * ui.scale);
        let share = *page as f32 / pages as f32;
        ui.gauged(share, || ui.slider(format!("page of vertices {least} to {greatest}###page"), 0, pages, page));
    }
    *page = pages.min(*page);
    let Some(first) = table.rows.values().next().map(|row| &row[..row.len().min(MAX_COLUMNS)]) else { return };

    let _font = ui.push_font(ui.fonts.mono);
    let height = ui.content_region_avail()[1] * if leaves_room { 0.35 } else { 0.93 };
    let flags = TableFlags::SCROLL_X | TableFlags::SCROLL_Y | TableFlags::BORDERS_INNER | TableFlags::SIZING_FIXED_FIT;
    let Some(_table) = ui.begin_table_with_sizing("vertices", first.len() + 1, flags, [0.0, height.max(40.0)], 0.0)
    else {
        return;
    };
    ui.table_setup_scroll_freeze(1, 1);
    ui.table_setup_column("vertex");
    first.iter().for_each(|step| {
        ui.table_setup_column(format!("{} {}", if step.role == Role::Input { "in" } else { "out" }, step.name))
    });
    ui.table_headers_row();
    for (&id, row) in &table.rows {
        ui.table_next_row();
        ui.table_next_column();
        if ui
            .selectable_config(id.to_string())
            .flags(SelectableFlags::SPAN_ALL_COLUMNS)
            .selected(*vertex == Some(id))
            .build()
        {
            *vertex = Some(id).filter(|_| *vertex != Some(id));
        }
        mark(&ui, format_args!("vertex {id}."));
        for step in row.iter().take(first.len()) {
            ui.table_next_column();
            ui.text_colored(if step.role == Role::Input { theme::CODE } else { theme::GOOD }, step.value_text());
        }
    }
}
