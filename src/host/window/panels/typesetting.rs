//! Breaks styled text into lines, and shares a table's width out. imgui wraps only within one font.

use glam::{Vec2, vec2};
use imgui::FontId;

use crate::host::window::gui::Ui;
use crate::host::workbench::markdown::{Line, Span};

const LINE_HEIGHT: f32 = 19.0;
const SPACE: f32 = 4.0;
/// A column of sentences is hard to read when narrower.
const NARROWEST_COLUMN: f32 = 110.0;

pub struct Piece<'t> {
    pub span: &'t Span,
    pub text: &'t str,
    pub width: f32,
    /// From the paragraph's top left corner.
    pub place: Vec2,
    may_end_line: bool,
}

pub struct Paragraph<'t> {
    pub pieces: Vec<Piece<'t>>,
    pub height: f32,
}

pub fn font(ui: Ui, span: &Span) -> FontId {
    match span {
        Span { code: true, .. } => ui.fonts.mono,
        Span { strong: true, .. } => ui.fonts.bold,
        Span { emphasis: true, .. } => ui.fonts.italic,
        _ => ui.fonts.regular,
    }
}

pub fn paragraph<'t>(ui: Ui, spans: &'t [Span], width: f32) -> Paragraph<'t> {
    let line_height = (LINE_HEIGHT * ui.scale).round();
    let mut pieces: Vec<Piece> = spans.iter().flat_map(|span| pieces(ui, span, width)).collect();
    let mut pen = Vec2::ZERO;
    // A word runs on across a change of font, so that its brackets and full stop stay with it.
    for word in pieces.split_inclusive_mut(|piece| piece.may_end_line) {
        let space = if word.last().is_some_and(|last| last.text.ends_with(' ')) { SPACE * ui.scale } else { 0.0 };
        if pen.x > 0.0 && pen.x + width_of(word) - space > width {
            pen = vec2(0.0, pen.y + line_height);
        }
        for piece in word {
            piece.place = pen;
            pen.x += piece.width;
        }
    }
    Paragraph { pieces, height: pen.y + line_height }
}

fn width_of(pieces: &[Piece]) -> f32 {
    pieces.iter().map(|piece| piece.width).sum()
}

/// Words; or for one that is wider than the column its parts, or failing that its letters.
fn pieces<'t>(ui: Ui, span: &'t Span, column: f32) -> Vec<Piece<'t>> {
    let _font = ui.push_font(font(ui, span));
    let piece =
        |text, may_end_line| Piece { span, text, width: ui.calc_text_size(text)[0], place: Vec2::ZERO, may_end_line };
    let fits = |piece: &Piece| piece.width <= column;
    let mut pieces = Vec::new();
    for word in span.text.split_inclusive(' ').map(|word| piece(word, word.ends_with(' '))) {
        if fits(&word) {
            pieces.push(word);
            continue;
        }
        for part in word.text.split_inclusive(['-', '_', '/', '(', ',']).map(|part| piece(part, true)) {
            match fits(&part) {
                true => pieces.push(part),
                false => pieces.extend(part.text.split_inclusive(|_| true).map(|letter| piece(letter, true))),
            }
        }
    }
    pieces
}

/// No column is narrower than its longest word, so together they may be wider than `room`.
pub fn column_widths(ui: Ui, rows: &[Vec<Line>], room: f32) -> Vec<f32> {
    let columns = rows.first().map_or(0, Vec::len);
    let (mut least, mut most) = (vec![0.0f32; columns], vec![0.0f32; columns]);
    for (column, cell) in rows.iter().flat_map(|row| row.iter().take(columns).enumerate()) {
        let pieces = paragraph(ui, cell, f32::INFINITY).pieces;
        let longest_word = pieces.split_inclusive(|it| it.may_end_line).map(width_of).fold(0.0, f32::max);
        least[column] = least[column].max(longest_word).max(width_of(&pieces).min(NARROWEST_COLUMN * ui.scale));
        most[column] = most[column].max(width_of(&pieces));
    }
    let [needed, wanted] = [&least, &most].map(|widths| widths.iter().sum::<f32>());
    let share = ((room - needed) / (wanted - needed).max(1.0)).clamp(0.0, 1.0);
    least.iter().zip(most).map(|(least, most)| least + (share * (most - least)).floor()).collect()
}
