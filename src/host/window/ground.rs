//! What lies under the panels: their background, and the demo's picture.

use glam::IVec2;
use glow::HasContext;

use super::gui::theme;
use super::layout::Layout;
use crate::host::workbench::{OnShow, Workbench};
use crate::kit::Rect;
use crate::kit::gl::Gl;

/// `size` is the window's.
pub fn paint_ground(gl: &Gl, bench: &Workbench, layout: &Layout, size: IVec2) {
    if layout.picture.size != size || bench.drawing.on_show != OnShow::Picture || bench.player.picture().is_none() {
        let [r, g, b, a] = theme::PANEL;
        unsafe {
            gl.clear_color(r, g, b, a);
            gl.clear(glow::COLOR_BUFFER_BIT);
        }
    }
    copy_pictures(gl, bench, layout.picture.in_gl(size));
}

/// The live picture, and during a comparison the pinned one over its left part.
fn copy_pictures(gl: &Gl, bench: &Workbench, Rect { origin, size }: Rect) {
    unsafe { gl.viewport(origin.x, origin.y, size.x, size.y) };
    match bench.drawing.on_show {
        OnShow::Picture => bench.player.picture().into_iter().for_each(|picture| picture.copy(gl, size)),
        OnShow::Earlier | OnShow::Draft => bench.drawing.backdrop.draw(gl),
        OnShow::Nothing => {}
    }
    if let Some(share) = bench.inspector.compare.wipe(bench.open_tab()) {
        unsafe {
            gl.enable(glow::SCISSOR_TEST);
            gl.scissor(origin.x, origin.y, (share * size.x as f32) as i32, size.y);
        }
        bench.drawing.pinned_backdrop.draw(gl);
    }
}
