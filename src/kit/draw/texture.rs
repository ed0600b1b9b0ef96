//! Ready-made textures, for lessons that are about something else.

use std::ops::Range;

use anyhow::Result;
use glam::{IVec2, UVec2};
use glow::{HasContext, PixelUnpackData};

use crate::kit::gl::{Gl, Texture};
use crate::kit::media::{Image, add_halved_rows};

/// The window can answer between two calls, and so while a photo is uploaded.
const MOST_TEXELS_PER_CALL: u32 = 1 << 21;

/// The rows of each call that uploads an image of this size.
fn bands(size: UVec2) -> impl Iterator<Item = Range<u32>> {
    let rows = (MOST_TEXELS_PER_CALL / size.x.max(1)).max(1);
    (0..size.y).step_by(rows as usize).map(move |from| from..size.y.min(from + rows))
}

/// Levels in a full mipmap chain.
pub fn mip_levels(size: IVec2) -> i32 {
    size.max_element().max(1).ilog2() as i32 + 1
}

impl Texture {
    /// Undefined texels, nearest filtering and clamped edges. The inspector and `--dump` show it.
    pub fn empty_2d(gl: &Gl, name: &str, format: u32, size: IVec2, levels: i32) -> Result<Self> {
        let texture = Self::new(gl, glow::TEXTURE_2D, name)?;
        unsafe { gl.texture_storage_2d(texture.handle(), levels, format, size.x, size.y) };
        texture.check_storage(size)?;
        texture.set_filter(if levels > 1 { glow::NEAREST_MIPMAP_NEAREST } else { glow::NEAREST }, glow::NEAREST);
        texture.set_wrap(glow::CLAMP_TO_EDGE);
        Ok(texture)
    }

    /// An image's stored values as RGBA8, sampled like `empty_2d`: the input of an image demo.
    pub fn from_image(gl: &Gl, name: &str, image: &Image) -> Result<Self> {
        Self::upload(gl, name, image, glow::RGBA8, 1)
    }

    /// `from_image`, for an image demo that shrinks its input: filtered linearly, within and between mipmaps.
    pub fn from_image_with_mipmaps(gl: &Gl, name: &str, image: &Image) -> Result<Self> {
        Self::mipmapped(gl, name, image, glow::RGBA8)
    }

    /// A mipmapped, repeating texture for a surface, left out of the targets. `format` is `SRGB8_ALPHA8` for colours
    /// that will be lit, and `RGBA8` for normals, gloss and the like.
    pub fn for_surface(gl: &Gl, name: &str, image: &Image, format: u32) -> Result<Self> {
        let texture = Self::mipmapped(gl, name, image, format)?.unlisted();
        texture.set_wrap(glow::REPEAT);
        Ok(texture)
    }

    /// The levels are made on the CPU, since a software renderer compiles `glGenerateMipmap` anew at each launch.
    fn mipmapped(gl: &Gl, name: &str, image: &Image, format: u32) -> Result<Self> {
        let levels = mip_levels(image.size.as_ivec2());
        let texture = Self::upload(gl, name, image, format, levels)?;
        let mut last = None;
        for level in 1..levels {
            let size = image.size_at_level(level as u32);
            let mut pixels = Vec::with_capacity(size.element_product() as usize);
            for rows in bands(size) {
                let done = pixels.len();
                add_halved_rows(
                    last.as_ref().unwrap_or(image),
                    format == glow::SRGB8_ALPHA8,
                    rows.clone(),
                    &mut pixels,
                );
                texture.fill_rows(level, rows, &pixels[done..]);
            }
            last = Some(Image { size, pixels });
        }
        texture.set_filter(glow::LINEAR_MIPMAP_LINEAR, glow::LINEAR);
        Ok(texture)
    }

    fn upload(gl: &Gl, name: &str, image: &Image, format: u32, levels: i32) -> Result<Self> {
        let texture = Self::empty_2d(gl, name, format, image.size.as_ivec2(), levels)?;
        for rows in bands(image.size) {
            let [from, to] = [rows.start, rows.end].map(|row| (row * image.size.x) as usize);
            texture.fill_rows(0, rows, &image.pixels[from..to]);
        }
        Ok(texture)
    }

    fn fill_rows(&self, level: i32, rows: Range<u32>, pixels: &[[u8; 4]]) {
        let (gl, y, height) = (self.gl(), rows.start as i32, rows.len() as i32);
        let (width, data) = (pixels.len() as i32 / height, PixelUnpackData::Slice(Some(pixels.as_flattened())));
        unsafe {
            gl.texture_sub_image_2d(self.handle(), level, 0, y, width, height, glow::RGBA, glow::UNSIGNED_BYTE, data)
        };
    }

    fn check_storage(&self, wanted: IVec2) -> Result<()> {
        anyhow::ensure!(self.size() == wanted, "the driver cannot make a texture of {}x{}", wanted.x, wanted.y);
        Ok(())
    }

    /// Of level 0.
    pub fn size(&self) -> IVec2 {
        let ask = |what| self.gl().level_parameter(self.handle(), 0, what);
        IVec2::new(ask(glow::TEXTURE_WIDTH), ask(glow::TEXTURE_HEIGHT))
    }

    /// A whole level of a 2D texture, which has `count` floats in `format` (such as `RG`). It waits for the GPU.
    pub fn read_floats(&self, level: i32, format: u32, count: usize) -> Vec<f32> {
        let region = glam::IVec3::ZERO..(self.size() >> level).max(IVec2::ONE).extend(1);
        let mut floats = vec![0.0; count];
        let bytes = bytemuck::cast_slice_mut(&mut floats);
        unsafe { self.gl().get_texture_sub_image(self.handle(), level, region, format, glow::FLOAT, bytes) };
        floats
    }

    pub fn set_filter(&self, minify: u32, magnify: u32) {
        self.set_parameter(glow::TEXTURE_MIN_FILTER, minify);
        self.set_parameter(glow::TEXTURE_MAG_FILTER, magnify);
    }

    pub fn set_wrap(&self, mode: u32) {
        self.set_parameter(glow::TEXTURE_WRAP_S, mode);
        self.set_parameter(glow::TEXTURE_WRAP_T, mode);
    }

    fn set_parameter(&self, parameter: u32, value: u32) {
        self.gl().set_texture_parameter(self.handle(), parameter, value);
    }

    /// Reads the texel of level 0 under a pixel position. `T` must be one texel in `format` and `ty`.
    pub fn texel<T: bytemuck::Pod>(&self, position: glam::Vec2, format: u32, ty: u32) -> T {
        let start = position.as_ivec2().clamp(IVec2::ZERO, self.size() - 1).extend(0);
        let mut texel = T::zeroed();
        let bytes = bytemuck::bytes_of_mut(&mut texel);
        unsafe { self.gl().get_texture_sub_image(self.handle(), 0, start..start + 1, format, ty, bytes) };
        texel
    }

    /// `glCopyImageSubData` of level 0, into a 2D texture of the same size and format.
    pub fn copy_to(&self, other: &Self) {
        let (from, to, kind, IVec2 { x, y }) = (self.handle(), other.handle(), glow::TEXTURE_2D, self.size());
        unsafe { self.gl().copy_image_sub_data(from, kind, 0, 0, 0, 0, to, kind, 0, 0, 0, 0, x, y, 1) };
    }

    /// `glBindTextureUnit`, or for a cube map its classic twins.
    pub fn bind(&self, unit: u32) {
        self.gl().bind_to_unit(unit, self.handle());
    }
}
