//! Draws one line of text into an image.

use std::sync::LazyLock;

use ab_glyph::{Font, FontRef, ScaleFont, point};
use glam::{Vec2, ivec2, vec2};

use super::ink;
use crate::kit::lesson::TextStyle;
use crate::kit::media::Image;

static FONT: LazyLock<FontRef> =
    LazyLock::new(|| FontRef::try_from_slice(dejavu::sans_mono::regular()).expect("the built-in font is valid"));

const MAX_LETTERS: usize = 100;

pub fn rasterize(text: &str, style: &TextStyle) -> Image {
    let font = FONT.as_scaled(style.height);
    let advance = font.h_advance(font.glyph_id('m'));
    let margin = (vec2(0.45, 0.15) * style.height).round();
    let letters = text.chars().take(MAX_LETTERS);
    let size = (vec2(advance * letters.clone().count() as f32, style.height) + 2.0 * margin).ceil().as_ivec2();

    let mut ink = vec![0.0f32; size.element_product() as usize];
    for (index, letter) in letters.enumerate() {
        let mut glyph = font.scaled_glyph(letter);
        glyph.position = point(margin.x + index as f32 * advance, margin.y + font.ascent().round());
        let Some(outline) = font.outline_glyph(glyph) else { continue };
        let corner = outline.px_bounds().min;
        outline.draw(|x, y, coverage| {
            let (x, row) = (corner.x as i32 + x as i32, size.y - 1 - (corner.y as i32 + y as i32));
            if (0..size.x).contains(&x) && (0..size.y).contains(&row) {
                ink[(row * size.x + x) as usize] += coverage;
            }
        });
    }

    let (half, radius) = (size.as_vec2() / 2.0, 0.3 * style.height);
    let pixel = |(index, ink): (usize, f32)| {
        let centre = ivec2(index as i32 % size.x, index as i32 / size.x).as_vec2() + 0.5;
        let outside = ((centre - half).abs() - half + radius).max(Vec2::ZERO).length() - radius;
        let plate = if style.plate { 0.72 * (0.5 - outside).clamp(0.0, 1.0) } else { 0.0 };
        let blended = (ink::PLATE.extend(1.0) * plate).lerp(style.color.extend(1.0), ink.min(1.0));
        let straight = (blended.truncate() / blended.w.max(1e-4)).extend(blended.w);
        straight.to_array().map(|channel| (channel * 255.0).round() as u8)
    };
    Image { size: size.as_uvec2(), pixels: ink.into_iter().enumerate().map(pixel).collect() }
}
