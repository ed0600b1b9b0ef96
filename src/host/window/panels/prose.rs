//! Draws Markdown blocks. Code and tables that are wider than the panel scroll sideways.

use glam::{Vec2, vec2};
use imgui::{MouseButton, MouseCursor};

use super::diagrams::Diagrams;
use super::typesetting::{self, Paragraph, Piece};
use crate::host::window::gui::{Ui, mark, mark_area, theme};
use crate::host::workbench::markdown::{Block, Line, Link, slug};
use crate::host::workbench::notes::{DiagramFiles, TRY_THIS};
use crate::kit::gl::Gl;

const INDENT: f32 = 18.0;
const CELL_GAP: Vec2 = vec2(10.0, 4.0);

pub struct Prose<'a> {
    ui: Ui<'a>,
    gl: &'a Gl,
    diagram_files: &'a DiagramFiles,
    diagrams: &'a mut Diagrams,
    /// The anchor of a heading to bring to the top.
    pub scroll_to: Option<&'a str>,
    pub clicked_link: Option<Link>,
}

impl<'a> Prose<'a> {
    pub fn new(ui: Ui<'a>, gl: &'a Gl, diagram_files: &'a DiagramFiles, diagrams: &'a mut Diagrams) -> Self {
        Self { ui, gl, diagram_files, diagrams, scroll_to: None, clicked_link: None }
    }

    pub fn title(&self, text: &str) {
        let _font = self.ui.push_font(self.ui.fonts.title);
        self.ui.wrapped(theme::TEXT, text);
        self.ui.spacing();
    }

    pub fn blocks(&mut self, blocks: &[Block]) {
        let ui = self.ui;
        for block in blocks {
            let _id = ui.push_id_ptr(block);
            match block {
                Block::Heading { level, text } => {
                    if self.scroll_to.is_some_and(|anchor| anchor == slug(text)) {
                        ui.set_scroll_here_y_with_ratio(0.0);
                    }
                    if *level == 1 { self.title(text) } else { ui.heading(text) }
                }
                Block::Paragraph { depth, marker, spans } => {
                    let indent = (*depth).min(4) as f32 * INDENT * ui.scale;
                    let corner = Vec2::from(ui.cursor_screen_pos()) + Vec2::X * indent;
                    if let Some(marker) = marker {
                        ui.get_window_draw_list().add_text(
                            [corner.x - INDENT * ui.scale, corner.y],
                            theme::DIM,
                            marker,
                        );
                    }
                    let paragraph = typesetting::paragraph(ui, spans, ui.content_region_avail()[0] - indent);
                    self.paragraph(&paragraph, corner, theme::TEXT);
                    ui.dummy([0.0, paragraph.height - 3.0 * ui.scale]);
                }
                Block::Code(code) => self.code(code),
                Block::Table(rows) => self.table(rows),
                Block::Diagram { target, caption } => match self.diagram_files.get(target) {
                    Some(file) => self.diagrams.draw(ui, self.gl, file, target, caption),
                    None => ui.hint(format!("{caption} (cannot read {target})")),
                },
            }
            ui.dummy([0.0, 0.0]);
        }
    }

    fn paragraph(&mut self, paragraph: &Paragraph, corner: Vec2, plain: theme::Color) {
        let ui = self.ui;
        for Piece { span, text, width, place, .. } in &paragraph.pieces {
            let _font = ui.push_font(typesetting::font(ui, span));
            let color = match (&span.link, span.code) {
                (Some(link), _) if link.target == TRY_THIS => theme::GOOD,
                (Some(_), _) => theme::ACCENT,
                (None, true) => theme::CODE,
                (None, false) => plain,
            };
            let [near, far] =
                [Vec2::ZERO, vec2(*width, ui.text_line_height())].map(|it| (corner + place + it).to_array());
            ui.get_window_draw_list().add_text(near, color, text);
            if let Some(link) = &span.link {
                self.link(link, near, far);
            }
        }
    }

    fn link(&mut self, link: &Link, near: [f32; 2], far: [f32; 2]) {
        let ui = self.ui;
        mark_area(&ui, format_args!("link {} {}", link.target, link.title), near, far);
        if ui.is_window_hovered() && ui.is_mouse_hovering_rect(near, far) {
            ui.set_mouse_cursor(Some(MouseCursor::Hand));
            let _font = ui.push_font(ui.fonts.regular);
            ui.tooltip_text(match link.target.as_str() {
                TRY_THIS => format!("Click to reset the controls and set\n{}", link.title.replace(' ', "\n")),
                target => target.to_owned(),
            });
            if ui.is_mouse_clicked(MouseButton::Left) {
                self.clicked_link = Some(link.clone());
            }
        }
    }

    /// `draw` is given the top left corner of an area of that size.
    fn block_of_size(&mut self, size: Vec2, draw: impl FnOnce(&mut Self, Vec2)) {
        let ui = self.ui;
        let fill = || {
            draw(self, ui.cursor_screen_pos().into());
            ui.dummy(size.to_array());
        };
        if size.x <= ui.content_region_avail()[0] + 1.0 {
            return fill();
        }
        let height = (size.y + ui.clone_style().scrollbar_size).ceil() + 1.0;
        ui.child_window("wide").size([0.0, height]).horizontal_scrollbar(true).build(fill);
        mark(&ui, "wide block");
    }

    fn code(&mut self, code: &str) {
        let (ui, padding) = (self.ui, (6.0 * self.ui.scale).round());
        let _font = ui.push_font(ui.fonts.mono);
        let size = (Vec2::from(ui.calc_text_size(code)) + 2.0 * padding).max(Vec2::X * ui.content_region_avail()[0]);
        self.block_of_size(size, |_, corner| {
            let list = ui.get_window_draw_list();
            list.add_rect(corner.to_array(), (corner + size).to_array(), theme::WELL)
                .filled(true)
                .rounding(padding)
                .build();
            list.add_text((corner + padding).to_array(), theme::CODE, code);
        });
    }

    fn table(&mut self, rows: &[Vec<Line>]) {
        let (ui, gap) = (self.ui, (CELL_GAP * self.ui.scale).round());
        let gaps = gap.x * rows.first().map_or(0, |row| row.len().saturating_sub(1)) as f32;
        let widths = typesetting::column_widths(ui, rows, ui.content_region_avail()[0] - gaps);
        let set = |(cell, width): (_, &f32)| typesetting::paragraph(ui, cell, *width);
        let rows: Vec<Vec<Paragraph>> =
            rows.iter().map(|row| row.iter().map(Vec::as_slice).zip(&widths).map(set).collect()).collect();
        let height_of = |row: &Vec<Paragraph>| row.iter().map(|cell| cell.height).fold(0.0, f32::max) + gap.y;
        let size = vec2(widths.iter().sum::<f32>() + gaps, rows.iter().map(height_of).sum());
        self.block_of_size(size, |prose, mut corner| {
            for (index, row) in rows.iter().enumerate() {
                if index > 0 {
                    ui.get_window_draw_list()
                        .add_line(corner.to_array(), [corner.x + size.x, corner.y], theme::LINE)
                        .build();
                }
                let mut pen = corner + Vec2::Y * gap.y;
                for (cell, width) in row.iter().zip(&widths) {
                    prose.paragraph(cell, pen, if index == 0 { theme::DIM } else { theme::TEXT });
                    pen.x += width + gap.x;
                }
                corner.y += height_of(row);
            }
        });
    }
}
