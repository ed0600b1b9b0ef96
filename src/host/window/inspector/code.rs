//! A line of source in its colours.

use crate::host::window::gui::{Ui, theme};
use crate::host::workbench::inspector::highlight::{Run, Token};

/// Continues the current line. `strength` below 1 dims it.
pub fn line(ui: Ui, text: &str, runs: &[Run], strength: f32) {
    for run in runs {
        let [r, g, b, _] = match run.token {
            Token::Plain => theme::TEXT,
            Token::Keyword => theme::KEYWORD,
            Token::Type => theme::ACCENT,
            Token::Literal => theme::GOOD,
            Token::Comment => theme::DIM,
            Token::Gl => theme::CODE,
        };
        ui.same_line_with_spacing(0.0, 0.0);
        ui.text_colored([r, g, b, strength], text.get(run.bytes.clone()).unwrap_or_default());
    }
}

/// Colours the ground of the line that starts at the cursor.
pub fn ground(ui: Ui, color: theme::Color) {
    let [x, y] = ui.cursor_screen_pos();
    let far = [x + ui.scroll_x() + ui.window_size()[0], y + ui.text_line_height_with_spacing() - ui.scale];
    ui.get_window_draw_list().add_rect([x, y - ui.scale], far, color).filled(true).build();
}
