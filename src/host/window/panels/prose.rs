//! Draws Markdown blocks. imgui wraps only within one font, so lines are broken here.

use glam::{Vec2, vec2};
use imgui::{FontId, MouseButton, MouseCursor, TableColumnFlags, TableColumnSetup, TableFlags};

use crate::host::window::gui::{Ui, theme};
use crate::host::workbench::markdown::{Block, Line, Span};

const LINE_HEIGHT: f32 = 19.0;
const SPACE: f32 = 4.0;
const INDENT: f32 = 18.0;
/// imgui's limit is 64.
const MAX_COLUMNS: usize = 16;

struct Piece<'t> {
    span: &'t Span,
    text: &'t str,
    width: f32,
    may_end_line: bool,
}

pub struct Prose<'a> {
    ui: Ui<'a>,
    pub clicked_link: Option<String>,
}

impl<'a> Prose<'a> {
    pub fn new(ui: Ui<'a>) -> Self {
        Self { ui, clicked_link: None }
    }

    pub fn blocks(&mut self, blocks: &[Block]) {
        let ui = self.ui;
        for block in blocks {
            match block {
                Block::Heading { text, .. } => ui.heading(text),
                Block::Paragraph { depth, marker, spans } => {
                    let indent = (*depth).min(4) as f32 * INDENT * ui.scale;
                    if let Some(marker) = marker {
                        let [x, y] = ui.cursor_screen_pos();
                        ui.get_window_draw_list().add_text([x + indent - INDENT * ui.scale, y], theme::DIM, marker);
                    }
                    self.paragraph(spans, indent, theme::TEXT);
                }
                Block::Code(code) => self.code(code),
                Block::Table(rows) => {
                    let _id = ui.push_id_ptr(block);
                    self.table(rows);
                }
            }
            ui.dummy([0.0, 0.0]);
        }
    }

    fn paragraph(&mut self, spans: &[Span], indent: f32, plain: theme::Color) {
        let ui = self.ui;
        let origin = Vec2::from(ui.cursor_screen_pos()) + Vec2::X * indent;
        let (width, line_height) = (ui.content_region_avail()[0] - indent, (LINE_HEIGHT * ui.scale).round());
        let pieces: Vec<Piece> = spans.iter().flat_map(|span| self.pieces(span, width)).collect();
        let mut pen = Vec2::ZERO;
        // A word runs on across a change of font, so that its brackets and full stop stay with it.
        for word in pieces.split_inclusive(|piece| piece.may_end_line) {
            let space = if word.last().is_some_and(|last| last.text.ends_with(' ')) { SPACE * ui.scale } else { 0.0 };
            if pen.x > 0.0 && pen.x + word.iter().map(|piece| piece.width).sum::<f32>() - space > width {
                pen = vec2(0.0, pen.y + line_height);
            }
            for Piece { span, text, width, .. } in word {
                let _font = ui.push_font(self.font(span));
                self.piece(span, text, origin + pen, *width, plain);
                pen.x += width;
            }
        }
        ui.dummy([0.0, pen.y + line_height - 3.0 * ui.scale]);
    }

    fn font(&self, span: &Span) -> FontId {
        match span {
            Span { code: true, .. } => self.ui.fonts.mono,
            Span { strong: true, .. } => self.ui.fonts.bold,
            Span { emphasis: true, .. } => self.ui.fonts.italic,
            _ => self.ui.fonts.regular,
        }
    }

    /// Words; or for one that is wider than the column its parts, or failing that its letters.
    fn pieces<'t>(&self, span: &'t Span, column: f32) -> Vec<Piece<'t>> {
        let _font = self.ui.push_font(self.font(span));
        let piece = |text, may_end_line| Piece { span, text, width: self.ui.calc_text_size(text)[0], may_end_line };
        let fits = |piece: &Piece| piece.width <= column;
        let mut pieces = Vec::new();
        for word in span.text.split_inclusive(' ').map(|word| piece(word, word.ends_with(' '))) {
            if fits(&word) {
                pieces.push(word);
                continue;
            }
            for part in word.text.split_inclusive(['-', '_', '/']).map(|part| piece(part, true)) {
                match fits(&part) {
                    true => pieces.push(part),
                    false => pieces.extend(part.text.split_inclusive(|_| true).map(|letter| piece(letter, true))),
                }
            }
        }
        pieces
    }

    fn piece(&mut self, span: &Span, text: &str, corner: Vec2, width: f32, plain: theme::Color) {
        let ui = self.ui;
        let color = match span {
            Span { link: Some(_), .. } => theme::ACCENT,
            Span { code: true, .. } => theme::CODE,
            _ => plain,
        };
        ui.get_window_draw_list().add_text(corner.to_array(), color, text);
        let far = corner + vec2(width, ui.text_line_height());
        if span.link.is_some() && ui.is_window_hovered() && ui.is_mouse_hovering_rect(corner.to_array(), far.to_array())
        {
            ui.set_mouse_cursor(Some(MouseCursor::Hand));
            ui.tooltip_text(span.link.as_deref().unwrap_or_default());
            if ui.is_mouse_clicked(MouseButton::Left) {
                self.clicked_link.clone_from(&span.link);
            }
        }
    }

    fn code(&mut self, code: &str) {
        let ui = self.ui;
        let _font = ui.push_font(ui.fonts.mono);
        let (corner, width, padding) =
            (Vec2::from(ui.cursor_screen_pos()), ui.content_region_avail()[0], 6.0 * ui.scale);
        let text_width = (width - 2.0 * padding).max(1.0);
        let size = vec2(width, ui.calc_text_size_with_opts(code, false, text_width)[1] + 2.0 * padding);
        let [from, to] = [corner, corner + size].map(|point| point.to_array());
        ui.get_window_draw_list().add_rect(from, to, theme::WELL).filled(true).rounding(padding).build();
        ui.set_cursor_screen_pos((corner + padding).to_array());
        {
            let _wrap = ui.push_text_wrap_pos_with_pos(ui.cursor_pos()[0] + text_width);
            let _color = ui.push_style_color(imgui::StyleColor::Text, theme::CODE);
            ui.text(code);
        }
        ui.set_cursor_screen_pos(corner.to_array());
        ui.dummy(size.to_array());
    }

    fn table(&mut self, rows: &[Vec<Line>]) {
        let ui = self.ui;
        let columns = rows.first().map_or(0, Vec::len).clamp(1, MAX_COLUMNS);
        let Some(_table) = ui.begin_table_with_flags("table", columns, TableFlags::BORDERS_INNER_H) else { return };
        for column in 0..columns {
            // Wide enough for its longest word, and wider the more it holds.
            let cells = || rows.iter().filter_map(|row| row.get(column));
            let words = cells().flatten().flat_map(|span| span.text.split(' '));
            let longest_word = words.map(|word| word.chars().count()).max().unwrap_or(0);
            let longest_cell = cells().map(|cell| cell.iter().map(|span| span.text.chars().count()).sum()).max();
            let weight = (longest_word + 1).max(longest_cell.unwrap_or(0usize).min(60) / 2) as f32;
            let flags = TableColumnFlags::WIDTH_STRETCH;
            ui.table_setup_column_with(TableColumnSetup {
                flags,
                init_width_or_weight: weight,
                ..TableColumnSetup::new("")
            });
        }
        for (index, row) in rows.iter().enumerate() {
            ui.table_next_row();
            for cell in row.iter().take(columns) {
                ui.table_next_column();
                self.paragraph(cell, 0.0, if index == 0 { theme::DIM } else { theme::TEXT });
            }
        }
    }
}
