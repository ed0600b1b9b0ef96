//! Where an image demo's image lies in the picture.

use glam::{IVec2, Vec2};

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
