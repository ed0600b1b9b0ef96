//! Source text in its colours.

use glam::Vec2;

use super::gui::{Ui, theme};
use crate::host::workbench::diff::{DiffLine, Sign};
use crate::host::workbench::highlight::{Run, Token};

fn color_of(token: Token) -> theme::Color {
    match token {
        Token::Plain => theme::TEXT,
        Token::Keyword => theme::KEYWORD,
        Token::Type => theme::ACCENT,
        Token::Literal => theme::GOOD,
        Token::Comment => theme::DIM,
        Token::Gl => theme::CODE,
    }
}

/// Continues the current line. `strength` below 1 dims it.
pub fn line(ui: Ui, text: &str, runs: &[Run], strength: f32) {
    for run in runs {
        let [r, g, b, _] = color_of(run.token);
        ui.same_line_with_spacing(0.0, 0.0);
        ui.text_colored([r, g, b, strength], text.get(run.bytes.clone()).unwrap_or_default());
    }
}

/// A line at a place of the screen, with each letter where a text input would have it.
pub fn paint(ui: Ui, mut pen: Vec2, text: &str, runs: &[Run]) {
    let right = ui.window_pos()[0] + ui.window_size()[0];
    for run in runs {
        let part = text.get(run.bytes.clone()).filter(|_| pen.x < right).unwrap_or_default();
        ui.get_window_draw_list().add_text(pen.to_array(), color_of(run.token), part);
        pen.x += width(ui, part);
    }
}

/// Exact, where `calc_text_size` rounds up.
pub fn width(_ui: Ui, text: &str) -> f32 {
    let font = unsafe { imgui::sys::igGetFont() };
    text.chars().map(|letter| unsafe { imgui::sys::ImFont_GetCharAdvance(font, letter as _) }).sum()
}

/// Colours the ground of the line that starts at the cursor.
pub fn ground(ui: Ui, color: theme::Color) {
    let [x, y] = ui.cursor_screen_pos();
    let far = [x + ui.scroll_x() + ui.window_size()[0], y + ui.text_line_height_with_spacing() - ui.scale];
    ui.get_window_draw_list().add_rect([x, y - ui.scale], far, color).filled(true).build();
}

pub fn changes(ui: Ui, lines: &[DiffLine]) {
    let _font = ui.push_font(ui.fonts.mono);
    let _tight = ui.push_style_var(imgui::StyleVar::ItemSpacing([0.0, 2.0 * ui.scale]));
    for DiffLine { sign, text } in lines {
        let (mark, color) = match sign {
            Sign::Same => (' ', theme::DIM),
            Sign::Removed => ('−', theme::ERROR),
            Sign::Added => ('+', theme::GOOD),
            Sign::Gap => ('…', theme::DIM),
        };
        ui.text_colored(color, format!("{mark} {text}"));
        super::gui::mark(&ui, format_args!("{mark} {}", text.trim()));
    }
}
