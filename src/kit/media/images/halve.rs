//! The next smaller mipmap of an image.

use std::ops::Range;

use glam::Vec4;

use super::Image;

/// Colours are averaged as light, for which the square of an sRGB value is close enough.
pub fn halved(image: &Image, is_srgb: bool) -> Image {
    let (size, mut pixels) = (image.size_at_level(1), Vec::new());
    add_halved_rows(image, is_srgb, 0..size.y, &mut pixels);
    Image { size, pixels }
}

/// Appends some of the rows of `halved`.
pub(crate) fn add_halved_rows(image: &Image, is_srgb: bool, rows: Range<u32>, pixels: &mut Vec<[u8; 4]>) {
    let (old, width) = (image.size, image.size_at_level(1).x);
    pixels.reserve(rows.len() * width as usize);
    for y in rows {
        let rows = [2 * y, (2 * y + 1).min(old.y - 1)].map(|row| &image.pixels[(row * old.x) as usize..]);
        for x in 0..width {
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
}
