//! Fits an image into the picture, with pan, zoom and a before/after wipe.

use anyhow::Result;
use glam::{IVec2, Vec2};
use glow::HasContext;

use crate::kit::Frame;
use crate::kit::gl::Texture;
use crate::kit::shader::ProgramSpec;

pub const IMAGE_VIEW: ProgramSpec =
    ProgramSpec::new("image-view", &["common/fullscreen.vert", "common/image_view.frag"]);

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ImageView {
    /// 1 fits the whole image.
    pub zoom: f32,
    /// The point in the middle of the picture, from the image's centre, in widths and heights of the image.
    pub pan: Vec2,
    /// The part of the picture's width, from the left, that shows the image as it was before.
    pub wipe: f32,
}

/// Where the image lies: picture pixel = `origin` + `scale` · image pixel.
#[derive(Clone, Copy, Debug)]
pub struct Placement {
    pub origin: Vec2,
    pub scale: f32,
}

impl ImageView {
    pub const FITTED: Self = Self { zoom: 1.0, pan: Vec2::ZERO, wipe: 0.0 };

    pub fn place(&self, image_size: IVec2, picture_size: IVec2) -> Placement {
        let (image, picture) = (image_size.as_vec2(), picture_size.as_vec2());
        let scale = (picture / image).min_element() * self.zoom;
        Placement { origin: picture / 2.0 - (self.pan + 0.5) * image * scale, scale }
    }
}

impl Placement {
    pub fn to_image(self, picture_pixel: Vec2) -> Vec2 {
        (picture_pixel - self.origin) / self.scale
    }

    pub fn to_picture(self, image_pixel: Vec2) -> Vec2 {
        self.origin + image_pixel * self.scale
    }
}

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
