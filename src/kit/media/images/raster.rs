//! A decoded picture's samples. The loops over them are here because `cargo run` leaves the `image` crate's own
//! unoptimised, which spares a first build much time. Its decoders are generic, and so are compiled with this crate.

use anyhow::{Result, bail};
use glam::{IVec2, UVec2, ivec2};
use image::metadata::Orientation;
use image::{DynamicImage, GenericImageView};

/// With the bottom row first.
pub(super) struct Raster {
    pub size: UVec2,
    /// Grey or RGB, and then perhaps alpha.
    pub channels: usize,
    pub samples: Samples,
}

pub(super) enum Samples {
    Bytes(Vec<u8>),
    Words(Vec<u16>),
    Floats(Vec<f32>),
}

impl Raster {
    pub fn upright(image: DynamicImage, orientation: Orientation) -> Result<Self> {
        let (stored, channels) = (UVec2::from(image.dimensions()), image.color().channel_count().into());
        let mut samples = match image {
            DynamicImage::ImageLuma8(image) => Samples::Bytes(image.into_raw()),
            DynamicImage::ImageLumaA8(image) => Samples::Bytes(image.into_raw()),
            DynamicImage::ImageRgb8(image) => Samples::Bytes(image.into_raw()),
            DynamicImage::ImageRgba8(image) => Samples::Bytes(image.into_raw()),
            DynamicImage::ImageLuma16(image) => Samples::Words(image.into_raw()),
            DynamicImage::ImageLumaA16(image) => Samples::Words(image.into_raw()),
            DynamicImage::ImageRgb16(image) => Samples::Words(image.into_raw()),
            DynamicImage::ImageRgba16(image) => Samples::Words(image.into_raw()),
            DynamicImage::ImageRgb32F(image) => Samples::Floats(image.into_raw()),
            DynamicImage::ImageRgba32F(image) => Samples::Floats(image.into_raw()),
            other => bail!("pixels of type {:?} are not supported; save it as PNG or JPEG", other.color()),
        };
        let size = match &mut samples {
            Samples::Bytes(samples) => turn(samples, stored, channels, orientation),
            Samples::Words(samples) => turn(samples, stored, channels, orientation),
            Samples::Floats(samples) => turn(samples, stored, channels, orientation),
        };
        Ok(Self { size, channels, samples })
    }
}

/// The red, green, blue and alpha of a pixel of any number of channels.
#[inline]
pub(super) fn rgba<T: Copy>(pixel: &[T], opaque: T) -> [T; 4] {
    match *pixel {
        [red, green, blue] => [red, green, blue, opaque],
        [red, green, blue, alpha] => [red, green, blue, alpha],
        [grey, alpha] => [grey, grey, grey, alpha],
        _ => [pixel[0], pixel[0], pixel[0], opaque],
    }
}

/// From the top row first to upright with the bottom row first. Returns the new size.
fn turn<T: Copy>(samples: &mut Vec<T>, stored: UVec2, channels: usize, orientation: Orientation) -> UVec2 {
    let (right, down) = (IVec2::X, IVec2::Y);
    // Where the upright picture's x and y run in the stored one.
    let (across, up) = match orientation {
        Orientation::NoTransforms => {
            let mut rows = samples.chunks_exact_mut(stored.x as usize * channels);
            while let (Some(top), Some(bottom)) = (rows.next(), rows.next_back()) {
                top.swap_with_slice(bottom);
            }
            return stored;
        }
        Orientation::FlipHorizontal => (-right, -down),
        Orientation::FlipVertical => (right, down),
        Orientation::Rotate180 => (-right, down),
        Orientation::Rotate90 => (-down, -right),
        Orientation::Rotate270 => (down, right),
        Orientation::Rotate90FlipH => (down, -right),
        Orientation::Rotate270FlipH => (-down, right),
    };
    let extent = stored.as_ivec2();
    let corner = (extent - 1) * (-across - up).max(IVec2::ZERO);
    let size = ivec2(extent.dot(across), extent.dot(up)).abs();
    let mut turned = Vec::with_capacity(samples.len());
    for y in 0..size.y {
        for x in 0..size.x {
            let at = corner + across * x + up * y;
            turned.extend_from_slice(&samples[(at.y * extent.x + at.x) as usize * channels..][..channels]);
        }
    }
    *samples = turned;
    size.as_uvec2()
}
