//! Turns functions of position into images, and images into files.

use anyhow::Result;
use glam::{Vec2, Vec3, Vec4, vec2};
use image::codecs::png::{CompressionType, FilterType, PngEncoder};
use image::{DynamicImage, Rgb, RgbImage, Rgba32FImage};
use std::thread;

/// Averages four samples of `shade` in each pixel. Its argument runs from (0, 0) at the top left to (1, 1).
pub fn paint(width: u32, height: u32, shade: impl Fn(Vec2) -> Vec4 + Sync) -> Rgba32FImage {
    const SAMPLES: [Vec2; 4] = [vec2(0.375, 0.125), vec2(0.875, 0.375), vec2(0.625, 0.875), vec2(0.125, 0.625)];
    let size = vec2(width as f32, height as f32);
    let mut image = Rgba32FImage::new(width, height);
    let mut pixels: Vec<_> = image.enumerate_pixels_mut().collect();
    thread::scope(|scope| {
        for band in pixels.chunks_mut(width as usize * 64) {
            scope.spawn(|| {
                for (x, y, pixel) in band {
                    let corner = vec2(*x as f32, *y as f32);
                    let sum: Vec4 = SAMPLES.iter().map(|&offset| shade((corner + offset) / size)).sum();
                    pixel.0 = (sum / 4.0).to_array();
                }
            });
        }
    });
    image
}

/// Like [`paint`], without alpha and in 8 bits. The values are stored as given, with no sRGB encoding.
pub fn paint_rgb(width: u32, height: u32, shade: impl Fn(Vec2) -> Vec3 + Sync) -> RgbImage {
    let image = paint(width, height, |uv| shade(uv).saturate().extend(1.0));
    RgbImage::from_fn(width, height, |x, y| Rgb([0, 1, 2].map(|c| (image[(x, y)][c] * 255.0).round() as u8)))
}

pub fn png(image: impl Into<DynamicImage>) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let encoder = PngEncoder::new_with_quality(&mut bytes, CompressionType::Best, FilterType::Adaptive);
    image.into().write_with_encoder(encoder)?;
    Ok(bytes)
}
