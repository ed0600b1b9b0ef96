//! Text laid out on a page: the largest 4:3 rectangle of the picture, which runs from -1 to 1 each way.

use glam::{IVec2, Mat4, Vec2, Vec3};

use super::ink;
use crate::kit::lesson::{Frame, Rect};

const SMALL: f32 = 0.72;
const SMALL_LINE: Vec2 = Vec2::new(0.0, -0.06);
const MAX_PARAGRAPH_LINES: usize = 7;

/// In columns of equal width, with two decimals.
pub fn numbers(values: &[f32]) -> String {
    // Adding zero turns -0.00 into 0.00.
    values.iter().map(|value| format!("{:6.2}", (value * 100.0).round() / 100.0 + 0.0)).collect()
}

pub fn page(picture_size: IVec2) -> Rect {
    Rect { origin: IVec2::ZERO, size: picture_size }.fitted(4.0 / 3.0)
}

impl Frame<'_> {
    pub fn page(&self) -> Rect {
        page(self.size)
    }

    /// One line that starts at a point of the page. The demo's `Info` must be `labelled`.
    pub fn write(&mut self, text: impl Into<String>, at: Vec2, scale: f32, color: Vec3) {
        let start = self.page().pixel_at(at);
        self.label(text, start).pivot(0.0, 0.5).scale(scale).color(color).bare();
    }

    /// Breaks the text between words. What does not fit in seven lines is left out.
    pub fn write_paragraph(&mut self, text: &str, at: Vec2, columns: usize, color: Vec3) {
        let mut lines: Vec<String> = Vec::new();
        for word in text.split_whitespace() {
            match lines.last_mut() {
                Some(line) if line.len() + word.len() < columns => *line += &format!(" {word}"),
                _ => lines.push(word.to_owned()),
            }
        }
        for (row, line) in lines.into_iter().take(MAX_PARAGRAPH_LINES).enumerate() {
            self.write(line, at - Vec2::Y * 0.08 * row as f32, 1.0, color);
        }
    }

    /// As on paper, row by row. Entries that differ from the identity's stand out. It is 0.5 wide.
    pub fn write_matrix(&mut self, title: &str, matrix: Mat4, at: Vec2, color: Vec3) {
        self.write(format!("  {title}"), at, SMALL, color);
        for (row, column) in (0..16).map(|entry| (entry / 4, entry % 4)) {
            let value = matrix.col(column)[row];
            let is_plain = (value - Mat4::IDENTITY.col(column)[row]).abs() < 0.005;
            let place = at + SMALL_LINE * (row as f32 + 1.2) + Vec2::X * 0.11 * column as f32;
            self.write(numbers(&[value]), place, SMALL, if is_plain { 0.75 * ink::GREY } else { color });
        }
    }
}
