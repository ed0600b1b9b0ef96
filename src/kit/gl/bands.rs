//! A full-screen pass that may take long.

use glam::IVec2;
use glow::HasContext;

use super::Gl;

/// A fraction of a second on a slow GPU.
const FETCHES_PER_DRAW: i64 = 1 << 30;

impl Gl {
    /// `draw_fullscreen` over a target of `size`, split into bands of rows if it is costly: systems reset a GPU that
    /// spends some seconds on one command.
    pub fn draw_fullscreen_in_bands(&self, size: IVec2, fetches_per_pixel: i32) {
        let rows = (FETCHES_PER_DRAW / (i64::from(size.x) * i64::from(fetches_per_pixel))).max(1) as i32;
        if rows >= size.y {
            return self.draw_fullscreen();
        }
        unsafe {
            self.enable(glow::SCISSOR_TEST);
            for first_row in (0..size.y).step_by(rows as usize) {
                self.scissor(0, first_row, size.x, rows);
                self.draw_fullscreen();
                self.flush();
            }
            self.disable(glow::SCISSOR_TEST);
        }
    }
}
