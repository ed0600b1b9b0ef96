//! The textures of a scene's materials.

use std::collections::HashMap;
use std::rc::Rc;
use std::sync::Arc;

use anyhow::Result;
use glam::{UVec2, Vec4};
use glow::{HasContext, PixelUnpackData};

use crate::kit::gl::{Gl, Texture};
use crate::kit::media::Image;
use crate::kit::texture::mip_levels;

/// Uploads each image once, however many materials use it.
#[derive(Default)]
pub struct Maps(HashMap<(Option<*const Image>, u32), Rc<Texture>>);

impl Maps {
    /// Without an image, the map is one `neutral` texel, so that shaders need no second path.
    pub fn get(&mut self, gl: &Gl, image: Option<&Arc<Image>>, format: u32, neutral: [u8; 4]) -> Result<Rc<Texture>> {
        let key = (image.map(Arc::as_ptr), format);
        if let Some(known) = self.0.get(&key) {
            return Ok(known.clone());
        }
        let name = if format == glow::RGBA8 { "normal-map" } else { "base-color-map" };
        let texture = match image {
            Some(image) => surface_texture(gl, name, image, format)?,
            None => Texture::from_image(gl, name, &Image { size: UVec2::ONE, pixels: vec![neutral] })?.unlisted(),
        };
        Ok(self.0.entry(key).or_insert(Rc::new(texture)).clone())
    }
}

/// As `Texture::for_surface`, with mipmaps made here: a software renderer takes a tenth of a second for each format
/// to compile its `glGenerateMipmap`.
pub fn surface_texture(gl: &Gl, name: &str, image: &Image, format: u32) -> Result<Texture> {
    let levels = mip_levels(image.size.as_ivec2());
    let texture = Texture::empty_2d(gl, name, format, image.size.as_ivec2(), levels)?.unlisted();
    let mut smaller = None;
    for level in 0..levels {
        let image: &Image = smaller.as_ref().unwrap_or(image);
        let (size, pixels) = (image.size.as_ivec2(), PixelUnpackData::Slice(Some(image.pixels.as_flattened())));
        let handle = texture.handle();
        unsafe {
            gl.texture_sub_image_2d(handle, level, 0, 0, size.x, size.y, glow::RGBA, glow::UNSIGNED_BYTE, pixels)
        };
        smaller = Some(halved(image, format == glow::SRGB8_ALPHA8));
    }
    texture.set_filter(glow::LINEAR_MIPMAP_LINEAR, glow::LINEAR);
    texture.set_wrap(glow::REPEAT);
    Ok(texture)
}

/// Colours are averaged as light, for which the square of an sRGB value is close enough.
fn halved(image: &Image, is_srgb: bool) -> Image {
    let (old, size) = (image.size, (image.size / 2).max(UVec2::ONE));
    let mut pixels = Vec::with_capacity(size.element_product() as usize);
    for y in 0..size.y {
        let rows = [2 * y, (2 * y + 1).min(old.y - 1)].map(|row| &image.pixels[(row * old.x) as usize..]);
        for x in 0..size.x {
            let mut sum = Vec4::ZERO;
            for row in rows {
                for column in [2 * x, (2 * x + 1).min(old.x - 1)] {
                    let [r, g, b, a] = row[column as usize];
                    let texel = Vec4::new(r.into(), g.into(), b.into(), a.into());
                    sum += if is_srgb { texel * texel.with_w(1.0) } else { texel };
                }
            }
            let mean = sum / 4.0;
            let stored = if is_srgb { mean.sqrt().with_w(mean.w) } else { mean } + 0.5;
            pixels.push([stored.x as u8, stored.y as u8, stored.z as u8, stored.w as u8]);
        }
    }
    Image { size, pixels }
}
