//! Letters of the built-in font, side by side in one texture.

use ab_glyph::{Font, FontRef, OutlineCurve, Point};
use anyhow::Result;
use glam::{Vec2, ivec2, uvec2, vec2};

use crate::kit::gl::{Gl, Texture};
use crate::kit::media::Image;

/// Red holds the distance to the outline, with 0.5 on it and more inside. Green holds the texel's coverage.
pub struct Atlas {
    pub texture: Texture,
    letters: Vec<char>,
}

impl Atlas {
    /// In texels: the side of a letter's square, the font's size, and where in the square the pen stands.
    pub const CELL: u32 = 48;
    pub const EM: f32 = 32.0;
    pub const ORIGIN: Vec2 = vec2(6.0, 12.0);
    /// The distance, in texels, at which red reaches 0 or 1.
    pub const SPREAD: f32 = 4.0;

    pub fn new(gl: &Gl, text: &[char]) -> Result<Self> {
        let mut letters = text.to_vec();
        letters.sort_unstable();
        letters.dedup();
        let size = uvec2(letters.len().max(1) as u32, 1) * Self::CELL;
        let mut pixels = vec![[0, 0, 0, 255]; size.element_product() as usize];
        for (cell, &letter) in (0..).zip(&letters) {
            let edges = outline(letter);
            for at in (0..Self::CELL * Self::CELL).map(|index| uvec2(index % Self::CELL, index / Self::CELL)) {
                let distance = signed_distance(at.as_vec2() + 0.5, &edges);
                let [red, green] = [distance / (2.0 * Self::SPREAD), distance].map(|it| (255.0 * it + 128.0) as u8);
                pixels[(at.y * size.x + cell * Self::CELL + at.x) as usize] = [red, green, 0, 255];
            }
        }
        let texture = Texture::from_image(gl, "atlas", &Image { size, pixels })?;
        texture.set_filter(glow::LINEAR, glow::LINEAR);
        Ok(Self { texture, letters })
    }

    /// The bottom left corner of a letter's square, in texels.
    pub fn cell_of(&self, letter: char) -> Vec2 {
        ivec2(self.letters.binary_search(&letter).unwrap_or(0) as i32, 0).as_vec2() * Self::CELL as f32
    }

    /// How far the pen moves, in ems. Some pairs, such as AV, are kerned closer.
    pub fn advance(letter: char, next: Option<char>) -> f32 {
        let (font, units) = font();
        let kerning = next.map_or(0.0, |next| font.kern_unscaled(font.glyph_id(letter), font.glyph_id(next)));
        (font.h_advance_unscaled(font.glyph_id(letter)) + kerning) / units
    }
}

/// With its units to an em.
fn font() -> (FontRef<'static>, f32) {
    let font = FontRef::try_from_slice(dejavu::sans::regular()).expect("the built-in font is valid");
    let units = font.units_per_em().unwrap_or(2048.0);
    (font, units)
}

/// As short straight edges, in the texels of a square.
fn outline(letter: char) -> Vec<[Vec2; 2]> {
    let (font, units) = font();
    let place = |point: Point| Atlas::ORIGIN + vec2(point.x, point.y) * Atlas::EM / units;
    let mut edges = Vec::new();
    for curve in font.outline(font.glyph_id(letter)).into_iter().flat_map(|outline| outline.curves) {
        match curve {
            // A TrueType font has no cubic curves.
            OutlineCurve::Line(from, to) | OutlineCurve::Cubic(from, _, _, to) => edges.push([from, to].map(place)),
            OutlineCurve::Quad(from, pull, to) => {
                let [from, pull, to] = [from, pull, to].map(place);
                let at = |t: f32| from.lerp(pull, t).lerp(pull.lerp(to, t), t);
                edges.extend([0.0, 0.25, 0.5, 0.75].map(|t| [at(t), at(t + 0.25)]));
            }
        }
    }
    edges
}

/// Positive inside.
fn signed_distance(point: Vec2, edges: &[[Vec2; 2]]) -> f32 {
    let (mut nearest, mut winding) = (f32::MAX, 0);
    for &[from, to] in edges {
        let (edge, offset) = (to - from, point - from);
        let along = (offset.dot(edge) / edge.length_squared().max(1e-9)).clamp(0.0, 1.0);
        nearest = nearest.min(offset.distance_squared(along * edge));
        if (from.y <= point.y) != (to.y <= point.y) && edge.perp_dot(offset) * edge.y > 0.0 {
            winding += edge.y.signum() as i32;
        }
    }
    if winding == 0 { -nearest.sqrt() } else { nearest.sqrt() }
}
