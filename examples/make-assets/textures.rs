//! Tileable surfaces and test patterns.

use crate::math::{box_distance, hash, hex, ramp, tiling_noise, to_srgb};
use crate::raster::paint_rgb;
use ab_glyph::{Font, FontRef, point};
use anyhow::Result;
use glam::{Vec2, Vec3, vec2, vec3};
use image::{DynamicImage, GrayImage, RgbImage};
use std::f32::consts::{FRAC_1_SQRT_2, TAU};

pub struct Maps {
    pub albedo: RgbImage,
    pub normal: RgbImage,
    /// At half the size, with white for the highest that masonry gets.
    pub height: GrayImage,
}

struct Relief {
    /// In linear light.
    color: Vec3,
    /// In texture widths.
    height: f32,
}

fn bake(size: u32, relief: impl Fn(Vec2) -> Relief + Sync) -> Maps {
    let step = 0.5 / size as f32;
    let normal = paint_rgb(size, size, |uv| {
        let height = |offset: Vec2| relief((uv + offset * step).fract_gl()).height;
        let slope = |axis: Vec2| (height(axis) - height(-axis)) / (2.0 * step);
        // Green points up the image, against v.
        vec3(-slope(Vec2::X), slope(Vec2::Y), 1.0).normalize() * 0.5 + 0.5
    });
    let height =
        DynamicImage::from(paint_rgb(size / 2, size / 2, |uv| Vec3::splat(relief(uv).height / 0.0065))).into_luma8();
    Maps { albedo: paint_rgb(size, size, |uv| to_srgb(relief(uv).color)), normal, height }
}

/// A block set in mortar. `inset` is the distance from its edge, `seed` makes it unlike its neighbours.
fn masonry(uv: Vec2, inset: f32, seed: f32, block: Vec3, mortar: Vec3) -> Relief {
    let grain = tiling_noise(uv, 96, 2);
    let wear = tiling_noise(uv + seed * 9.0, 14, 4);
    let inset = inset + 0.004 * tiling_noise(uv, 28, 3);
    let pit = ramp(0.45, 0.7, tiling_noise(uv + seed, 56, 2));
    let face = block * (1.0 + 0.42 * wear + 0.14 * grain - 0.3 * pit) * (0.78 + 0.22 * ramp(0.0, 0.014, inset));
    Relief {
        color: (mortar * (1.0 + 0.35 * grain)).lerp(face, ramp(-0.001, 0.001, inset)),
        height: ramp(-0.003, 0.008, inset) * (0.005 + 0.0035 * wear - 0.0007 * pit) + 0.0003 * grain,
    }
}

pub fn bricks() -> Maps {
    const COUNT: Vec2 = vec2(4.0, 12.0);
    bake(512, |uv| {
        let row = (uv.y * COUNT.y).floor();
        let p = vec2((uv.x + row * 0.5 / COUNT.x).fract(), uv.y) * COUNT;
        let (seed, firing) = (hash(p.x as i32, row as i32), hash(row as i32 + 40, p.x as i32));
        let inset = 0.004 - box_distance((p.fract() - 0.5) / COUNT, 0.5 / COUNT - 0.009);
        let clay = hex(0xa4523c).lerp(hex(0xc98860), seed * seed) * (0.68 + 0.45 * firing);
        masonry(uv, inset, seed, clay, hex(0xaea390))
    })
}

pub fn tiles() -> Maps {
    /// The slab that covers each cell. None crosses the border, so each one is a rectangle of this table.
    const SLABS: [&[u8; 6]; 6] = [b"aabbbc", b"aabbbd", b"effggd", b"effggh", b"iijkkh", b"iilkkm"];
    let cells = || (0..6).flat_map(|y| (0..6).map(move |x| (SLABS[y][x], vec2(x as f32, y as f32))));
    let mut bounds = [(Vec2::MAX, Vec2::MIN); 13];
    for (slab, cell) in cells() {
        let (low, high) = &mut bounds[usize::from(slab - b'a')];
        (*low, *high) = (low.min(cell / 6.0), high.max((cell + 1.0) / 6.0));
    }
    bake(512, |uv| {
        let slab = SLABS[(uv.y * 6.0) as usize % 6][(uv.x * 6.0) as usize % 6] - b'a';
        let (low, high) = bounds[usize::from(slab)];
        let inset = 0.01 - box_distance(uv - low.midpoint(high), (high - low) / 2.0 - 0.0135);
        let (seed, shade) = (hash(slab.into(), 3), hash(slab.into(), 8));
        let stone = hex(0x9c9e9f).lerp(hex(0xbcab92), seed) * (0.78 + 0.32 * shade);
        masonry(uv, inset, seed, stone, hex(0x57534a).lerp(hex(0x4e5c36), ramp(0.0, 0.4, tiling_noise(uv, 5, 2))))
    })
}

pub fn wooden_crate() -> Maps {
    bake(256, |uv| {
        let p = uv - 0.5;
        let diagonal = vec2(p.x - p.y, p.x + p.y) * FRAC_1_SQRT_2;
        let (frame, brace) = (p.abs().max_element() - 0.37, 0.065 - diagonal.y.abs());
        // `board` runs along the grain in x and across it in y.
        let (board, inset, seed, raised) = if frame > 0.0 && p.y.abs() > 0.37 {
            (p, 0.065 - (p.y.abs() - 0.435).abs(), 0.7 + 0.1 * p.y.signum(), 1.0)
        } else if frame > 0.0 {
            (p.perp(), (0.065 - (p.x.abs() - 0.435).abs()).min(0.37 - p.y.abs()), 0.5 + 0.1 * p.x.signum(), 1.0)
        } else if brace > 0.0 {
            (diagonal, brace.min(-frame), 0.9, 1.0)
        } else {
            let plank = (p.x + 0.37) / 0.148;
            (p.perp(), (0.5 - (plank.fract() - 0.5).abs()) * 0.148, 0.6 * hash(plank as i32, 2), 0.0)
        };
        let wander = 0.02 * tiling_noise(board + seed * 7.0, 4, 2);
        let grain = tiling_noise(vec2(board.x * 0.04 + seed * 5.0, board.y + wander), 56, 3);
        let open = f32::max(raised, 0.45 + 0.45 * ramp(0.0, 0.05, (-frame).min(-brace)));
        let wood = hex(0xa87442).lerp(hex(0xd0a468), seed) * (1.0 + 0.55 * grain) * open;
        let nail = [vec2(0.435, 0.435), vec2(0.435, 0.3), vec2(0.435, 0.0), vec2(0.15, 0.435)]
            .map(|at| ramp(0.015, 0.008, p.abs().distance(at)))
            .into_iter()
            .fold(0.0, f32::max);
        Relief {
            color: (wood * (0.25 + 0.75 * ramp(0.0, 0.009, inset))).lerp(hex(0x45464c), nail),
            height: 0.006 * (raised + ramp(0.0, 0.014, inset)) + 0.001 * grain + 0.004 * nail,
        }
    })
}

/// Polished rosettes in a lattice of rings, on a matte ground.
pub fn gloss() -> GrayImage {
    let image = paint_rgb(512, 512, |uv| {
        let p = (uv * 2.0).fract() - 0.5;
        let (radius, angle) = (p.length(), p.to_angle());
        let corner = 0.5 - p.abs();
        let rosette = radius < 0.2 + 0.13 * (angle * 4.0).cos().abs() && !(0.07..0.115).contains(&radius);
        let ring = (0.4..0.47).contains(&radius);
        let star = corner.x.sqrt() + corner.y.sqrt() < 0.52;
        Vec3::splat(f32::from(rosette || ring || star))
    });
    DynamicImage::from(image).into_luma8()
}

/// Cells A1 at the top left to H8 at the bottom right.
pub fn grid() -> Result<RgbImage> {
    let mut image = paint_rgb(256, 256, |uv| {
        let cell = (uv * 8.0).floor();
        let hue = vec3(0.0, 1.0, 2.0).map(|channel| 0.5 + 0.5 * (TAU * (cell.x / 8.5 - channel / 3.0)).cos());
        let color = (0.2 + 0.68 * hue).lerp(Vec3::ONE, 0.04 * cell.y) * (1.0 - 0.27 * ((cell.x + cell.y) % 2.0));
        if ((uv * 8.0).fract() - 0.5).abs().max_element() > 15.0 / 32.0 { Vec3::splat(0.12) } else { color }
    });
    let font = FontRef::try_from_slice(dejavu::sans_mono::bold())?;
    for (column, letter) in ('A'..='H').enumerate() {
        for (row, digit) in ('1'..='8').enumerate() {
            for (character, indent) in [(letter, 5.0), (digit, 16.0)] {
                let pen = point(column as f32 * 32.0 + indent, row as f32 * 32.0 + 23.0);
                let glyph = font.glyph_id(character).with_scale_and_position(21.0, pen);
                let Some(outline) = font.outline_glyph(glyph) else { continue };
                let corner = outline.px_bounds().min;
                outline.draw(|x, y, coverage| {
                    let pixel = &mut image[(corner.x as u32 + x, corner.y as u32 + y)];
                    pixel.0 = pixel.0.map(|c| (f32::from(c) + (255.0 - f32::from(c)) * coverage) as u8);
                });
            }
        }
    }
    Ok(image)
}
