//! Pictures and environments.

mod cube;
mod decode;
mod environment;
mod halve;
mod hdr;
mod jpeg;
mod raster;
mod shrink;
mod tiff_colors;

pub(crate) use halve::add_halved_rows;
pub use halve::halved;
pub use hdr::HdrImage;

use std::path::Path;

use anyhow::Result;
use glam::{UVec2, Vec3, Vec4};

pub use cube::face_files;
pub(super) use cube::holds_a_face;
pub(super) use decode::is_hdr;
use raster::{Raster, Samples, rgba};
use shrink::{shrink, size_within};

use super::limits::MAX_IMAGE_BYTES;
use super::{Loaded, read_limited};

const LARGEST_HALF_FLOAT: f32 = 65504.0;

/// Stored values with straight alpha, upright, and with the bottom row first as OpenGL wants.
#[derive(Clone, Debug, PartialEq)]
pub struct Image {
    pub size: UVec2,
    pub pixels: Vec<[u8; 4]>,
}

impl Image {
    pub fn load(path: &Path, max_side: u32) -> Result<Loaded<Image>> {
        Self::decode(&read_limited(path, MAX_IMAGE_BYTES)?, &path.display().to_string(), max_side)
    }

    /// A picture with a side longer than `max_side` is scaled down.
    pub fn decode(bytes: &[u8], name: &str, max_side: u32) -> Result<Loaded<Image>> {
        Loaded::named(name, |notices| {
            let Raster { size, channels, samples } = decode::bottom_up(bytes)?;
            let pixels = match samples {
                Samples::Bytes(bytes) if channels == 4 => bytemuck::cast_slice_box(bytes.into_boxed_slice()).into_vec(),
                Samples::Bytes(bytes) => bytes.chunks_exact(channels).map(|pixel| rgba(pixel, u8::MAX)).collect(),
                Samples::Words(words) => {
                    let byte = |word: u16| ((u32::from(word) + 128) / 257) as u8;
                    let pixels = words.chunks_exact(channels).map(|pixel| rgba(pixel, u16::MAX));
                    pixels.map(|[r, g, b, a]| [byte(r), byte(g), byte(b), byte(a)]).collect()
                }
                Samples::Floats(floats) => {
                    notices.push("its linear light was clipped to 1 and encoded as sRGB".into());
                    let byte = |share: f32| (share * 255.0).round() as u8;
                    let stored = |light| byte(encode_srgb(bounded(light)));
                    let pixels = floats.chunks_exact(channels).map(|pixel| rgba(pixel, 1.0));
                    pixels.map(|[r, g, b, a]| [stored(r), stored(g), stored(b), byte(a)]).collect()
                }
            };
            let full = Image { size, pixels };
            Ok(match size_within(size, max_side, notices) {
                Some(smaller) => full.shrunk(smaller),
                None => full,
            })
        })
    }

    /// Of that level of its mipmap.
    pub fn size_at_level(&self, level: u32) -> UVec2 {
        (self.size >> level).max(UVec2::ONE)
    }

    /// The pixel under the centre of each new one: coarse, but as quick for a photo as for a thumbnail.
    pub fn sampled(&self, size: UVec2) -> Image {
        let under = |new: u32, axis: usize| {
            (u64::from(2 * new + 1) * u64::from(self.size[axis]) / u64::from(2 * size[axis])) as usize
        };
        let columns: Vec<usize> = (0..size.x).map(|x| under(x, 0)).collect();
        let mut pixels = Vec::with_capacity(size.element_product() as usize);
        for row in (0..size.y).map(|y| &self.pixels[under(y, 1) * self.size.x as usize..]) {
            pixels.extend(columns.iter().map(|&column| row[column]));
        }
        Image { size, pixels }
    }

    /// Weights colours by alpha, so that invisible pixels do not tint their neighbours.
    fn shrunk(&self, size: UVec2) -> Image {
        let premultiplied = |index: usize| {
            let pixel = Vec4::from(self.pixels[index].map(f32::from));
            // The small weight keeps the colour of an area that is wholly transparent.
            pixel.with_w(1.0) * pixel.w.max(0.001)
        };
        let straight = |mean: Vec4| ((mean / mean.w).with_w(mean.w) + 0.5).to_array().map(|channel| channel as u8);
        Image { size, pixels: shrink(self.size, size, premultiplied, straight) }
    }

    /// The mean colour from 0 to 1, after `decode` has been applied to each channel.
    pub(super) fn mean_color(&self, decode: fn(f32) -> f32) -> Vec3 {
        let mut histograms = [[0_u32; 256]; 3];
        for pixel in &self.pixels {
            histograms.iter_mut().zip(pixel).for_each(|(counts, &level)| counts[usize::from(level)] += 1);
        }
        let total =
            |counts: [u32; 256]| (0..256).map(|level| decode(level as f32 / 255.0) * counts[level] as f32).sum();
        Vec3::from(histograms.map(total)) / self.pixels.len() as f32
    }
}

/// One infinite or NaN texel would spread over the picture as soon as it is filtered.
fn bounded(light: f32) -> f32 {
    if light.is_nan() { 0.0 } else { light.clamp(0.0, LARGEST_HALF_FLOAT) }
}

pub(super) fn decode_srgb(stored: f32) -> f32 {
    if stored <= 0.04045 { stored / 12.92 } else { ((stored + 0.055) / 1.055).powf(2.4) }
}

pub fn encode_srgb(linear: f32) -> f32 {
    if linear <= 0.003_130_8 { linear * 12.92 } else { 1.055 * linear.powf(1.0 / 2.4) - 0.055 }
}
