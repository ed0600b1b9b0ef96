//! Textures made from formulas, for shaders that expect noise, letters or a cube of the sky.

use std::f32::consts::{PI, TAU};

use ab_glyph::{Font, FontRef, point};
use anyhow::Result;
use glam::{IVec2, UVec2, Vec3, ivec2, vec3};

use crate::kit::gl::CUBE_FACES;
use crate::kit::media::{HdrImage, Image, encode_srgb};

pub const VOLUME_SIDE: usize = 32;
pub const FACE_SIDE: usize = 256;

fn square(side: u32, texel: impl Fn(u32, u32) -> [u8; 4]) -> Image {
    let pixels = (0..side * side).map(|index| texel(index % side, index / side)).collect();
    Image { size: UVec2::splat(side), pixels }
}

pub fn random_texels(count: usize) -> Vec<[u8; 4]> {
    let mut random = fastrand::Rng::with_seed(1);
    (0..count).map(|_| random.u32(..).to_le_bytes()).collect()
}

/// Green and alpha repeat red and blue, moved by (37, 17) from the top left. Many shaders count on that to get two
/// slices of 3D noise from one lookup.
pub fn noise(side: u32, is_grey: bool) -> Image {
    let random = random_texels((side * side) as usize);
    let at = |x: u32, y: u32| random[(y % side * side + x % side) as usize];
    square(side, |x, y| {
        let ([red, _, blue, _], [green, _, alpha, _]) = (at(x, y), at(x + side - 37, y + 17));
        if is_grey { [red, red, red, 255] } else { [red, green, blue, alpha] }
    })
}

/// Bayer's ordered dither, 8×8.
pub fn dither() -> Image {
    square(8, |x, y| {
        let rank = (0..3).fold(0, |rank, bit| rank << 2 | ((x ^ y) >> bit & 1) << 1 | y >> bit & 1);
        let level = rank as u8 * 4;
        [level, level, level, 255]
    })
}

/// For shaders that cut a figure out of a video by its background.
pub fn on_green_screen(picture: &Image) -> Image {
    let size = picture.size;
    let texel = |(index, &texel): (u32, &[u8; 4])| {
        let from_middle = UVec2::new(index % size.x, index / size.x).as_vec2() / size.as_vec2() - 0.5;
        if (from_middle / glam::vec2(0.3, 0.45)).length() < 1.0 { texel } else { [13, 163, 37, 255] }
    };
    Image { size, pixels: (0..).zip(&picture.pixels).map(texel).collect() }
}

/// As 512×2: an empty spectrum, under a wave that rests at its middle.
pub fn silence() -> Image {
    let pixels = [[0, 0, 0, 255], [128, 128, 128, 255]].into_iter().flat_map(|texel| [texel; 512]).collect();
    Image { size: UVec2::new(512, 2), pixels }
}

/// 16×16 letters in the order of Latin-1, from the top left. Red is the ink, alpha is 0.5 plus the distance from the
/// ink's edge in cells, and green and blue are the direction in which that grows.
pub fn letters() -> Result<Image> {
    const CELL: i32 = 64;
    let font = FontRef::try_from_slice(dejavu::sans_mono::regular())?;
    let side = 16 * CELL;
    let mut pixels = vec![[0, 128, 128, 255]; (side * side) as usize];
    for code in (b'!'..=b'~').chain(0xA1..=0xFF) {
        let mut ink = vec![0.0; (CELL * CELL) as usize];
        let glyph = font.glyph_id(code.into()).with_scale_and_position(54.0, point(18.0, 48.0));
        let Some(outline) = font.outline_glyph(glyph) else { continue };
        let corner = ivec2(outline.px_bounds().min.x as i32, outline.px_bounds().min.y as i32);
        let index = |at: IVec2| (at.y.clamp(0, CELL - 1) * CELL + at.x.clamp(0, CELL - 1)) as usize;
        outline.draw(|x, y, coverage| ink[index(corner + ivec2(x as i32, y as i32))] = coverage);
        let distances = signed_distances(&ink, CELL as usize);
        let cell = ivec2(i32::from(code % 16), i32::from(code / 16)) * CELL;
        for at in (0..CELL * CELL).map(|place| ivec2(place % CELL, place / CELL)) {
            let slope = |step: IVec2| 0.5 + 0.25 * (distances[index(at + step)] - distances[index(at - step)]);
            let texel = [ink[index(at)], slope(IVec2::X), slope(IVec2::Y), 0.5 + distances[index(at)] / CELL as f32];
            pixels[((side - 1 - cell.y - at.y) * side + cell.x + at.x) as usize] = texel.map(byte);
        }
    }
    Ok(Image { size: UVec2::splat(side as u32), pixels })
}

/// In texels, negative inside. Each sweep hands on what the neighbours behind it know.
fn signed_distances(ink: &[f32], side: usize) -> Vec<f32> {
    let to_nearest = |share: fn(f32) -> f32| {
        let mut distances: Vec<f32> =
            ink.iter().map(|&it| if share(it) > 0.0 { 1.0 - share(it) } else { 1e3 }).collect();
        for _ in 0..2 {
            for at in (side..side * side).filter(|at| (1..side - 1).contains(&(at % side))) {
                let straight = distances[at - 1].min(distances[at - side]) + 1.0;
                let slanted = distances[at - side - 1].min(distances[at - side + 1]) + std::f32::consts::SQRT_2;
                distances[at] = distances[at].min(straight).min(slanted);
            }
            distances.reverse();
        }
        distances
    };
    let (outside, inside) = (to_nearest(|it| it), to_nearest(|it| 1.0 - it));
    let signed = |at: usize| if ink[at] < 0.5 { outside[at] - 0.5 } else { 0.5 - inside[at] };
    (0..ink.len()).map(signed).collect()
}

/// One face in GL's order, as a photograph would have it.
pub fn sky_face(sky: &HdrImage, face: usize) -> Vec<[u8; 4]> {
    let texel = |index: usize| {
        let [s, t] = [index % FACE_SIDE, index / FACE_SIDE].map(|it| (it as f32 + 0.5) / FACE_SIDE as f32 * 2.0 - 1.0);
        let Vec3 { x, y, z } = (CUBE_FACES[face] * vec3(s, t, 1.0)).normalize();
        let [u, v] = [0.5 + x.atan2(-z) / TAU, 1.0 - y.acos() / PI];
        let at = (glam::vec2(u, v) * sky.size.as_vec2()).as_uvec2().min(sky.size - 1);
        let [r, g, b] =
            sky.pixels[(at.y * sky.size.x + at.x) as usize].map(|light| byte(encode_srgb(1.0 - (-light).exp())));
        [r, g, b, 255]
    };
    (0..FACE_SIDE * FACE_SIDE).map(texel).collect()
}

fn byte(value: f32) -> u8 {
    (value * 255.0).round() as u8
}
