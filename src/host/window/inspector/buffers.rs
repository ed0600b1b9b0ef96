//! Each uniform and storage block as a table.

use imgui::{TableFlags, TreeNodeFlags};

use crate::host::inspect::blocks::BlockTable;
use crate::host::inspect::capture::Capture;
use crate::host::window::gui::{Ui, mark, theme};
use crate::kit::gl::introspect::BlockKind;

/// A longer table starts folded.
const SHORT_TABLE: usize = 24;

pub fn draw(ui: Ui, capture: &Capture) {
    if !capture.request.wants_blocks {
        return ui.hint("The blocks are read from the next frame.");
    }
    let tables: Vec<_> =
        capture.blocks.iter().flat_map(|pass| pass.tables.iter().map(move |table| (&pass.pass, table))).collect();
    if tables.is_empty() {
        ui.hint("No draw of the frame used a uniform or storage block.");
    }
    for (index, (pass, table)) in tables.into_iter().enumerate() {
        let _id = ui.push_id_usize(index);
        let keyword = if table.kind == BlockKind::Uniform { "uniform" } else { "buffer" };
        let is_open = index == 0 || table.rows.len() <= SHORT_TABLE;
        let flags = if is_open { TreeNodeFlags::DEFAULT_OPEN } else { TreeNodeFlags::empty() };
        if ui.collapsing_header(format!("{keyword} {}, in pass \"{pass}\"", table.name), flags) {
            ui.hint(format!("program \"{}\", binding {}: {}", table.program, table.binding, table.source));
            rows(ui, table);
        }
    }
}

fn rows(ui: Ui, table: &BlockTable) {
    let flags = TableFlags::BORDERS_INNER_H | TableFlags::SIZING_FIXED_FIT;
    // An empty column would take the room of the long names in an array of structs.
    let has_strides = table.rows.iter().any(|row| row.stride.is_some());
    let titles: &[&str] = if has_strides { &["offset", "stride", "value"] } else { &["offset", "value"] };
    if let Some(_table) = ui.begin_table_with_flags("members", 1 + titles.len(), flags) {
        // The names give way, so that no digit is ever cut off.
        let flags = imgui::TableColumnFlags::WIDTH_STRETCH;
        ui.table_setup_column_with(imgui::TableColumnSetup { flags, ..imgui::TableColumnSetup::new("member") });
        for title in titles {
            ui.table_setup_column(title);
        }
        ui.table_headers_row();
        let _font = ui.push_font(ui.fonts.mono);
        for row in &table.rows {
            ui.table_next_column();
            ui.text_colored(theme::KEYWORD, &row.type_name);
            ui.flow(ui.calc_text_size(&row.name)[0]);
            ui.wrapped(theme::TEXT, &row.name);
            ui.table_next_column();
            ui.text_colored(theme::CODE, row.offset.to_string());
            mark(&ui, format_args!("{} at {}", row.name, row.offset));
            if has_strides {
                ui.table_next_column();
                ui.text_colored(theme::DIM, row.stride.map(|stride| stride.to_string()).unwrap_or_default());
            }
            ui.table_next_column();
            ui.text_colored(theme::GOOD, &row.value);
        }
    }
    if table.is_cut_short {
        ui.hint("Long arrays are cut short. `render --dump` writes all of a named buffer.");
    }
}
