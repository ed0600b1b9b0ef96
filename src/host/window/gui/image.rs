use anyhow::Result;
use glam::{IVec2, Vec2};
use glow::{HasContext, PixelUnpackData};
use image::RgbImage;

use crate::kit::gl::{Gl, Texture};

/// An image that the panels can draw.
pub struct GuiImage {
    texture: Texture,
    pub size: Vec2,
}

impl GuiImage {
    pub fn new(gl: &Gl, image: &RgbImage) -> Result<Self> {
        let size = IVec2::new(image.width() as i32, image.height() as i32);
        // The renderer encodes what it samples to sRGB, so the texture has to decode it first.
        let texture = Texture::empty_2d(gl, "panel image", glow::SRGB8_ALPHA8, size, 1)?.unlisted();
        texture.set_filter(glow::LINEAR, glow::NEAREST);
        let pixels = PixelUnpackData::Slice(Some(image));
        unsafe {
            gl.pixel_store_i32(glow::UNPACK_ALIGNMENT, 1);
            gl.texture_sub_image_2d(texture.handle(), 0, 0, 0, size.x, size.y, glow::RGB, glow::UNSIGNED_BYTE, pixels);
            gl.pixel_store_i32(glow::UNPACK_ALIGNMENT, 4);
        }
        Ok(Self { texture, size: size.as_vec2() })
    }

    /// Draws it as large as fits in the middle of a box, and returns the top left corner and the size that it got.
    pub fn draw_fitted(&self, ui: &imgui::Ui, corner: Vec2, room: Vec2) -> [Vec2; 2] {
        // A one-dimensional texture would be too thin to see.
        let size = (self.size * (room / self.size).min_element()).max(room.min(Vec2::splat(16.0))).round();
        let corner = (corner + (room - size) / 2.0).round();
        let id = texture_id(&self.texture);
        ui.get_window_draw_list().add_image(id, corner.to_array(), (corner + size).to_array()).build();
        [corner, size]
    }
}

pub fn texture_id(texture: &Texture) -> imgui::TextureId {
    imgui::TextureId::new(texture.handle().0.get() as usize)
}
