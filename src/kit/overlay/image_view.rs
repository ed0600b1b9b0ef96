//! Fits an image into the picture, with pan, zoom and a before/after wipe.

use anyhow::Result;
use glam::IVec2;
use glow::HasContext;

use crate::kit::gl::Texture;
use crate::kit::lesson::{Frame, IMAGE_VIEW, Placement};

impl Frame<'_> {
    /// For drawing handles and the like over `show_image`.
    pub fn image_placement(&self, image_size: IVec2) -> Placement {
        self.setup.image_view.place(image_size, self.size)
    }

    /// Draws the pass `show`: level 0 of `after`, stretched over the place of `before`, over a checkerboard.
    pub fn show_image(&mut self, before: &Texture, after: &Texture) -> Result<()> {
        self.pass("show");
        self.start_overlay();
        let placement = self.image_placement(before.size());
        let (gl, wipe_x) = (self.setup.gl, self.setup.image_view.wipe * self.size.x as f32);
        self.use_program(&IMAGE_VIEW)?
            .set("origin", placement.origin)
            .set("extent", before.size().as_vec2() * placement.scale)
            .set("wipe_x", wipe_x);
        after.bind(0);
        gl.draw_fullscreen();
        // A second draw rather than a branch, which a software renderer would pay for even without a wipe.
        if wipe_x > 0.0 {
            before.bind(0);
            unsafe {
                gl.enable(glow::SCISSOR_TEST);
                gl.scissor(0, 0, wipe_x.round() as i32, self.size.y);
                gl.draw_fullscreen();
                gl.disable(glow::SCISSOR_TEST);
            }
        }
        Ok(())
    }
}
