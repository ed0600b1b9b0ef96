//! Noise, distances and colour.

use glam::{Vec2, Vec3, vec2};

/// Eases from 0 at `from` to 1 at `to`, which may come in either order.
pub fn ramp(from: f32, to: f32, x: f32) -> f32 {
    let t = ((x - from) / (to - from)).clamp(0.0, 1.0);
    t * t * (3.0 - 2.0 * t)
}

/// A repeatable random number in 0..1 for a lattice point.
pub fn hash(x: i32, y: i32) -> f32 {
    let mut bits = (x as u32).wrapping_mul(0x9e37_79b1) ^ (y as u32).wrapping_add(71).wrapping_mul(0x85eb_ca77);
    bits = (bits ^ (bits >> 15)).wrapping_mul(0x2c1b_3c6d);
    bits = (bits ^ (bits >> 13)).wrapping_mul(0x297a_2d39);
    (bits >> 8) as f32 / (1 << 24) as f32
}

/// Value noise in -1..1 that repeats every `period` cells.
fn noise(p: Vec2, period: i32) -> f32 {
    let cell = p.floor();
    let (x0, y0) = ((cell.x as i32).rem_euclid(period), (cell.y as i32).rem_euclid(period));
    let next = |i: i32| if i + 1 == period { 0 } else { i + 1 };
    let (s, t) = (ramp(0.0, 1.0, p.x - cell.x), ramp(0.0, 1.0, p.y - cell.y));
    let row = |y| hash(x0, y) * (1.0 - s) + hash(next(x0), y) * s;
    2.0 * (row(y0) * (1.0 - t) + row(next(y0)) * t) - 1.0
}

/// Fractal noise in -1..1 that repeats over the unit square, which is `cells` of the coarsest octave wide.
pub fn tiling_noise(uv: Vec2, cells: i32, octaves: i32) -> f32 {
    let (mut sum, mut weight) = (0.0, 0.5);
    for octave in 0..octaves {
        let period = cells << octave;
        sum += weight * noise(uv * period as f32 + vec2(3.37, 7.61) * octave as f32, period);
        weight *= 0.53;
    }
    sum
}

/// Fractal noise in -1..1 whose octaves are turned to hide the lattice.
pub fn fractal_noise(mut p: Vec2, octaves: i32) -> f32 {
    let (mut sum, mut weight) = (0.0, 0.5);
    for _ in 0..octaves {
        sum += weight * noise(p, 4096);
        p = vec2(1.66, 1.2).rotate(p) + 5.3;
        weight *= 0.53;
    }
    sum
}

pub fn segment_distance(p: Vec2, a: Vec2, b: Vec2) -> f32 {
    let along = (p - a).dot(b - a) / (b - a).length_squared().max(1e-9);
    p.distance(a.lerp(b, along.clamp(0.0, 1.0)))
}

/// Negative inside the centred box.
pub fn box_distance(p: Vec2, half_size: Vec2) -> f32 {
    let beyond = p.abs() - half_size;
    beyond.max(Vec2::ZERO).length() + beyond.max_element().min(0.0)
}

/// An sRGB colour written as 0xRRGGBB, in linear light.
pub fn hex(rgb: u32) -> Vec3 {
    let encoded = Vec3::from([16, 8, 0].map(|shift| ((rgb >> shift) & 255) as f32 / 255.0));
    encoded.map(|c| if c <= 0.04045 { c / 12.92 } else { ((c + 0.055) / 1.055).powf(2.4) })
}

pub fn to_srgb(linear: Vec3) -> Vec3 {
    linear.map(|c| if c <= 0.003_130_8 { c * 12.92 } else { 1.055 * c.powf(1.0 / 2.4) - 0.055 })
}
